// Package conformance tests Standard ML from end to end. It has only tests.
//
// Their programs are under testdata/:
//
//   - sml/ holds programs of the kinds that courses set, and basis/ tries each
//     Basis function at its edges. NAME.sml reads NAME.input, if there is one,
//     and must print NAME.expected, which is what Poly/ML prints.
//   - illtyped/ holds programs that must be refused, each with a comment on the
//     faulty line: (* error at `TEXT`: WORD, WORD *). The diagnostic must mark
//     some of the last TEXT before it, and mention every WORD.
package conformance
