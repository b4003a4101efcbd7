#!/usr/bin/env node
// The program starts here, and loads the rest of itself with V8 bytecode from the build, to save compiling it.
import { fileURLToPath } from 'node:url';
import { load } from './bytecode';

load(fileURLToPath(new URL('main.js', import.meta.url)));
