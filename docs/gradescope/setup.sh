#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder's image. Beside it must lie set.yaml,
# and either `kleene`, a program built for Linux, or `kleene-src`, a folder with its source.
set -euo pipefail
cd "${AUTOGRADER_ROOT:-/autograder}/source"

if [ -f kleene ]; then
    chmod +x kleene
elif [ -d kleene-src ]; then
    if ! command -v cargo >/dev/null; then
        apt-get update
        apt-get install -y build-essential ca-certificates curl
        curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
        PATH="$HOME/.cargo/bin:$PATH"
    fi
    cargo install --locked --path kleene-src --root built
    mv built/bin/kleene kleene
else
    echo "the zip holds neither the program kleene nor the folder kleene-src" >&2
    exit 1
fi

# A set that does not load fails here, before any student hands in.
./kleene check set.yaml
