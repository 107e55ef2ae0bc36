#!/bin/sh
# Installs Node-RED 5 in a folder, with the Node.js 22 that it needs as bin/node.
set -eu
mkdir -p "$1/bin"
install="npm install --prefix . --no-audit --no-fund --loglevel=error"
cd "$1"

# conda-forge's build is preferred, as npm's copy does not come from the makers of Node.js.
if command -v micromamba >/dev/null; then
  micromamba create --yes --quiet --prefix "$PWD/conda" --override-channels --channel conda-forge nodejs=22
  ln -s ../conda/bin/node bin/node
  $install node-red@5
else
  $install node@22 node-red@5
  ln -s ../node_modules/node/bin/node bin/node
fi
