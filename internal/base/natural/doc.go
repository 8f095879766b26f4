// Package natural sorts names as people expect: "n2" before "n10".
package natural
