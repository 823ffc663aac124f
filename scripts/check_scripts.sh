#!/usr/bin/env bash
# Biome and TypeScript on each script that begins with @ts-check, then the scripts' unit tests.
# The types are in scripts/javascript/types, and real answers of the server must fit them.
# It needs Node.js 18 or later.
set -euo pipefail
cd "$(dirname "$0")/.."
tools=${TOOLS:-$PWD/.venv/bin}

tree=build/javascript
mkdir -p "$tree/tests"
rm -f "$tree"/*.js "$tree"/*.ts "$tree"/tests/*
cp scripts/javascript/*.json scripts/javascript/types/* "$tree"
grep -lx '// @ts-check' assets/*.js | xargs cp -t "$tree"
cp tests/scripts/*.mjs "$tree/tests"
"$tools/python" -m tests.scripts.from_python >"$tree/tests/from-python.json"
"$tools/python" -m tests.scripts.typed_samples >"$tree/from-python.ts"
cd "$tree"
npm install --silent --no-audit --no-fund --no-package-lock
npx --no -- biome lint --error-on-warnings ./*.js ./*.d.ts tests/*.mjs
strict=(--noEmit --allowJs --strict --target es2023 --lib es2023,dom)
npx --no -- tsc "${strict[@]}" ./*.ts ./*.js
# Tests need no annotations.
npx --no -- tsc "${strict[@]}" --noImplicitAny false --module nodenext --types node --skipLibCheck tests/*.mjs
node --test --test-reporter dot tests/*.test.mjs
