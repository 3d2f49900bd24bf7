#!/usr/bin/env bash
# Generated code compiles after the headers of the C library, avr-libc and Windows, whichever of
# their macros it has as a name, and leaves those macros as they were.
set -euo pipefail
program=$PWD/build/hintsynth
include=$PWD/include
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# after FORMAT HEADERS COMPILER...
after() {
  local format=$1 names name
  printf '#include <%s>\n' $2 >before.h
  shift 2
  # Each in small letters, and a sample of those in capitals.
  "$@" -dM -E before.h | awk '{print $2}' | sort >macros
  names=$(grep -xE '[a-z][a-z0-9_]*' macros; grep -xE '[A-Z][A-Z0-9]*(_[A-Z0-9]+)?' macros | awk 'NR % 40 == 0')
  {
    echo "inputs go, kind: {$(printf '"%s", ' $names) other}" | cut -d, -f1-200 | sed 's/[^}]$/&}/'
    echo 'param end = 5'
    for name in $names; do
      printf 'inputs "%s"\ninternal "%s "\noutputs "for %s"\n' "$name" "$name" "$name"
      printf 'guarantee G("%s " <-> held("%s", end)) & G("for %s" <-> prev("%s "))\n' "$name"{,,,}
    done
  } >SEEK.hints
  for name in seek SEEK; do
    "$program" -q SEEK.hints --name $name --format "$format" -o code.h 2>/dev/null
    printf '#include "%s"\n' before.h code.h >both.h
    "$@" -I"$include" -Wall -Werror -fsyntax-only both.h
    "$@" -dM -E before.h | sort >old
    "$@" -I"$include" -dM -E both.h | sort | comm -13 - old | diff /dev/null -
  done
}

libc='stdio.h stdlib.h errno.h math.h signal.h time.h unistd.h sys/stat.h'
after c "$libc" gcc -xc
after cpp "$libc" g++ -std=c++17 -xc++
after c 'avr/io.h avr/eeprom.h avr/sleep.h stdio.h' avr-gcc -std=gnu99 -mmcu=atmega328p -xc
after c windows.h x86_64-w64-mingw32-g++-posix -xc++
