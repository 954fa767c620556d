#!/bin/sh
echo v1 | cat - "$1" > build/site/page.txt
