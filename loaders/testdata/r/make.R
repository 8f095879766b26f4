# Writes the synthetic files of this folder: Rscript make.R
# igraph2.rds needs igraph 2 or later, and igraph1.rds a release before 1.5.
library(igraph)

ids <- c("ann", "bo", "cy", "di")
ties <- data.frame(from = factor(c("ann", "bo", "cy")), to = c("bo", "cy", "di"), weight = c(2, NA, 1e5))
people <- data.frame(id = rev(ids), team = factor(c("red", "red", "blue", NA)), age = c(40.5, 30, 20, 10))
adjacency <- function(from, to, value = 1, labels = ids) {
  m <- matrix(0, 4, 4, dimnames = if (!is.null(labels)) list(labels, labels))
  m[cbind(from, to)] <- value
  m
}
help <- adjacency(1:3, 2:4)
chat <- adjacency(c(2, 4), c(1, 1), c(3, NA))

g <- graph_from_data_frame(ties, vertices = people)
V(g)$color <- c("red", "red", "blue", "blue")
if (packageVersion("igraph") >= "2") {
  saveRDS(g, "igraph2.rds")
  quit()
}
saveRDS(g, "igraph1.rds")
saveRDS(list(kin = make_graph(~ ann - bo, cy, di), work = make_graph(~ cy - di, ann)), "igraphs.rds")
saveRDS(list(north = make_ring(3), south = make_ring(4)), "villages.rds")

# One table in every encoding.
saveRDS(ties, "gzip.rds")
saveRDS(ties, "bzip2.rds", compress = "bzip2", version = 2)
saveRDS(ties, "ascii.rds", ascii = TRUE)
save(ties, file = "xz.rda", compress = "xz")
save(ties, file = "ascii.rda", ascii = TRUE, version = 2)
writeBin(serialize(ties, NULL, xdr = FALSE), "native.rds")

accents <- c(iconv("Jos\u00e9", "UTF-8", "latin1"), "Zo\u00eb \"Z\", #1")
saveRDS(data.frame(
  from = accents, to = as.character(1:2), day = as.Date("2024-01-31") + 0:1
), "cells.rds", ascii = TRUE)
saveRDS(cbind(c(1, 2, 3), c(2, 3, 1)), "pairs.rds")
saveRDS(as.data.frame(help), "square_frame.rds")
saveRDS(array(c(help, chat), c(4, 4, 2), list(ids, ids, c("help", "chat"))), "layers_last.rds")
saveRDS(aperm(array(c(help, chat), c(4, 4, 2)), c(3, 1, 2)), "layers_first.rds")
saveRDS(table(c("ann", "ann", "bo"), c("gala", "fair", "picnic")), "two_modes.rds")
saveRDS(replace(help, lower.tri(help, diag = TRUE), NA), "triangle.rds")
saveRDS(dist(c(ann = 0, bo = 1, cy = 3.5, di = 3.5)), "distances.rds")
saveRDS(people, "nodes.rds")
saveRDS(Matrix::sparseMatrix(1:2, 2:1, x = c(1, 4), dimnames = list(c("di", "bo"), c("jazz", "folk"))), "features.rds")

sparse <- as(Matrix::Matrix(chat, sparse = TRUE), "generalMatrix")
symmetric <- Matrix::Matrix(help + t(help), sparse = TRUE)
saveRDS(list(
  columns = sparse, rows = as(sparse, "RsparseMatrix"), triplets = as(sparse, "TsparseMatrix"),
  dense = as(sparse, "denseMatrix"), pattern = as(symmetric, "nMatrix"),
  packed = Matrix::pack(as(symmetric, "denseMatrix"))
), "matrices.rds")

net <- network::network(help + chat, directed = TRUE)
network::set.vertex.attribute(net, "team", c("red", "red", "blue", "blue"))
network::delete.edges(net, network::get.edgeIDs(net, 2, 1))
saveRDS(net, "network.rds")
events <- matrix(c(1, 0, 1, 1, 0, 1), 2, dimnames = list(ids[1:2], c("fair", "gala", "picnic")))
saveRDS(network::network(events, bipartite = 2, directed = FALSE), "network_two_modes.rds")

# Code of every kind stands before the data.
compiled <- compiler::cmpfun(function(x, ...) for (i in x) print(function(y) y + i))
model <- lm(age ~ team, people)
others <- list(new.env(), sum, quote(a + b), 1i, as.raw(1), asNamespace("stats"), 1:1e9)
save(compiled, model, others, people, ties, file = "workspace.RData")
saveRDS(model, "model.rds")
save(g, help, people, file = "several.RData")
saveRDS(list(Y = help, X = data.frame(age = c(1.5, NA, 3, NA)), sex = c("f", "m", "f", "m")), "in_order.rds")
