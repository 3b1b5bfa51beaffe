#!/usr/bin/env bash
# Installs the perfci tool that a repository asks for: install.sh REPOSITORY FOLDER [SOURCE] [VERSION]
# SOURCE is a feed, or a folder from the repository's root. Without one, the sources of its nuget.config are asked.
# The version in the repository's tool manifest comes before VERSION. Without either, the newest is taken.
set -euo pipefail
repository=$(cd "$1" && pwd)
folder=$2 source=${3-} version=${4-}

[[ -z $source || $source == *://* || $source == /* || $source == ?:* ]] || source=$repository/$source

for manifest in "$repository"/{.config/,}dotnet-tools.json; do
  [[ -f $manifest ]] || continue
  entry=$(tr -d ' \t\r\n' < "$manifest" | grep -oiE '"perfci\.tool":\{[^}]*"version":"[^"]+') || continue
  version=${entry##*\"}
  # As for dotnet tool restore, the package may be on any feed of nuget.config.
  [[ $source == *://* || -f $source/PerfCI.Tool.$version.nupkg ]] || source=
  break
done

options=(--tool-path . ${source:+--source "$source"} ${version:+--version "$version"})
for settings in "$repository"/{nuget.config,NuGet.config,NuGet.Config}; do
  if [[ -f $settings && (-z $source || $source == *://*) ]]; then
    options+=(--configfile "$settings")
    break
  fi
done

# Outside the repository, whose global.json may pin an SDK that is too old to install the tool.
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
dotnet tool install PerfCI.Tool "${options[@]}"

# Git Bash does not find a .cmd file by its bare name.
if [[ -f perfci.cmd ]]; then
  # shellcheck disable=SC2016
  printf '#!/bin/sh\nexec "$0.cmd" "$@"\n' > perfci
fi
