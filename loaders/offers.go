package loaders

import (
	"cmp"
	"context"
	"errors"

	"piham/loaders/internal/diag"
)

// withWorkingAnswers reads the files under each answer to a question, and drops those that fail. It says why
// if that is the likeliest one, since a slip in the file may be the cause. Large files are not read again.
func withWorkingAnswers(ctx context.Context, in Input, question *diag.Question, asked *fileSet) error {
	var working []diag.Answer
	var likeliest *diag.Error
	for i, answer := range question.Answers {
		failure := try(ctx, in.with(answer.Settings), asked, furtherQuestions)
		if failure == nil {
			working = append(working, answer)
		} else if i == 0 {
			likeliest = failure
		}
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case likeliest == nil:
		return question.At.Ask(question.Message, question.Preview, working...)
	}
	reading := question.Answers[0].Text
	if working == nil {
		return likeliest.At.Errorf("%s (with the likeliest reading of %s: %s)", likeliest.Message, question.At.File,
			reading)
	}
	reworded := diag.Say("%s (Not offered: %s, which fails at %s%s.)", question.Message, reading,
		likeliest.At.Prefix(), likeliest.Message)
	return question.At.Ask(reworded, question.Preview, working...)
}

// furtherQuestions is how many a trial follows. Past those it gives an answer the benefit of the doubt.
const furtherQuestions = 2

// try returns the fault that reading ends in, however any further question is answered.
func try(ctx context.Context, in Input, asked *fileSet, questions int) *diag.Error {
	files := newFileSet(ctx, in)
	files.Kept, files.Trial = asked.Kept, true
	_, err := read(ctx, in, files)
	asked.Piped = cmp.Or(asked.Piped, files.Piped)
	failure, _ := errors.AsType[*diag.Error](err)
	if question, again := errors.AsType[*diag.Question](err); again && questions > 0 {
		for _, answer := range question.Answers {
			next := try(ctx, in.with(answer.Settings), asked, questions-1)
			if next == nil {
				return nil
			}
			failure = cmp.Or(failure, next)
		}
	}
	return failure
}
