#!/usr/bin/env node
require("../dist/node/cli.cjs");
