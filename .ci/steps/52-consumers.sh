#!/usr/bin/env bash
# Users' projects outside the checkout: from the archive, from a git URL, and cross-compiled.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
quietly() { "$@" >"$work/log" 2>&1 || { cat "$work/log"; return 1; }; }

quietly cpack --config build/CPackConfig.cmake -B "$work/cpack"
prefix="$work/a prefix"
mkdir "$prefix"
tar -xf "$work"/cpack/hintsynth-*.tar.gz -C "$prefix" --strip-components=1
cp -r tests/consumers "$work/my projects"

echo "find_package"
source="$work/my projects/installed"
quietly cmake -S "$source" -B "$work/installed" "-DCMAKE_PREFIX_PATH=$prefix"
quietly cmake --build "$work/installed"
for program in in_c in_cpp with_library; do "$work/installed/$program"; done

echo "a changed file is synthesised again, and an impossible one fails every build"
cp "$source/more.hints" "$work/more.hints"
echo 'example {push} {!open}' >"$source/more.hints"
for _ in 1 2; do
  if cmake --build "$work/installed" --target in_c >"$work/log" 2>&1; then exit 1; fi
  grep -qi 'more.hints:1' "$work/log"
done
cp "$work/more.hints" "$source/more.hints"

echo "pkg-config"
eval "flags=($(PKG_CONFIG_PATH="$prefix/share/pkgconfig" pkg-config --cflags 'hintsynth >= 1.0'))"
g++ -std=c++20 -fsyntax-only "${flags[@]}" "$source/library.cpp"

echo "std::format, which needs a newer standard library"
"$GCC14/bin/g++" -std=c++20 -static-libstdc++ -I"$prefix/include" "$work/my projects/formatting.cpp" \
  -o "$work/formatting"
"$work/formatting"

# Both builds below compile the program from the same files with the same flags, so the second takes
# the objects of the first. Paths under CCACHE_BASEDIR are compared as relative ones.
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=$work/objects
unset HINTSYNTH_WARNINGS

echo "FetchContent"
git init -q "$work/repository"
git ls-files -z | tar --null -T - -c | tar -x -C "$work/repository"
git -C "$work/repository" add -A
git -C "$work/repository" -c user.name=test -c user.email=test@example.invalid commit -qm snapshot
quietly cmake -S "$work/my projects/fetched" -B "$work/fetched" \
  "-DREPOSITORY=file://$work/repository" "-DCOMMIT=$(git -C "$work/repository" rev-parse HEAD)"
CCACHE_BASEDIR=$work/fetched/_deps/hintsynth-build quietly cmake --build "$work/fetched"
"$work/fetched/in_c"

echo "add_subdirectory in a cross build, which builds the host program"
quietly cmake -S "$work/fetched/_deps/hintsynth-src/examples/firmware" -B "$work/cross" \
  --toolchain cortex-m3.cmake -DHINTSYNTH_HOST_ARGUMENTS=-DCMAKE_BUILD_TYPE=None
CCACHE_BASEDIR=$work/cross quietly timeout 900 cmake --build "$work/cross" --target run
