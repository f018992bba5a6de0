// Package release holds the tests that keep the promises of past releases:
// their JSONL traces, the stop lines of scripts, the abbreviations of debugger
// commands, the names of rules, commands and flags, and the Go API.
//
// Each folder of testdata/releases was recorded from one release, and is never
// edited. To add a release, first extend testdata/programs, testdata/scripts
// and the phrases in spellings_test.go to cover what is new in it; add
// programs, but do not change any. Then, with its executable and its source:
//
//	go test ./internal/test/release -run Record -release NAME -binary FILE -source FOLDER
//	scripts/apidiff NAME FOLDER
package release
