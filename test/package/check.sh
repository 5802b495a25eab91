#!/usr/bin/env bash
# Installs the package in an empty folder outside the checkout, and uses it as a user would.
# Usage: check.sh [tarball|git]. The git install takes the last commit, not the working tree.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CHLADNI_CACHE_DIR=$scratch/cache

case ${1:-tarball} in
  tarball) source=$scratch/$(cd "$root" && npm pack --silent --pack-destination "$scratch") ;;
  git) source="git+file://$root#$(git -C "$root" rev-parse HEAD)" ;;
  *) echo "Usage: $0 [tarball|git]" >&2 && exit 2 ;;
esac

mkdir "$scratch/user"
cd "$scratch/user"
echo '{ "private": true }' >package.json
npm install --no-audit --no-fund --prefer-offline "$source"
chladni=node_modules/.bin/chladni

$chladni run
$chladni new mine
$chladni run mine/scenario.yaml --save-at 50 --json >whole.json
$chladni run --resume tick-50.snapshot --json | cmp - whole.json
$chladni run node_modules/chladni/examples/behaviors/gradient.yaml
(cd mine && node --test)

$chladni new copy --from statistical
$chladni run copy/scenario.yaml --set robots=2000 --set harmonics=2

$chladni export node_modules/chladni/examples/line-kilobot.yaml --out firmware
make -s -C firmware host
$chladni run firmware/exported-scenario.yaml --robot 0=host:firmware/firmware-host.elf

# One source as both kinds of module. The package's own declarations are checked too.
cp "$here/consumer.ts" consumer.mts
cp "$here/consumer.ts" consumer.cts
cp node_modules/chladni/examples/behaviors/*.ts .
node "$root/node_modules/typescript/bin/tsc" --strict --module node16 --target es2022 \
  --outDir built consumer.mts consumer.cts mine/behavior.ts copy/behavior.ts gradient.ts firefly.ts
node built/consumer.mjs
node built/consumer.cjs
echo 'The installed package works.'
