#!/bin/sh
# One shard of a search, as a task of a Slurm job array that counts from 1:
#     sbatch --array=1-N search.sbatch FOLDER [hayfork's arguments]...
# A shard's output gets its final name only if the search succeeded. Until then an earlier run's
# output stays, and the partial one beside it tells `merge` not to use that.
#SBATCH --job-name=hayfork
set -eu
folder=${1:?usage: search.sbatch FOLDER [ARGUMENT]...}
shift

# Without a leading ./, tools take "-x" for an option.
case $folder in
/*) ;;
*) folder=./$folder ;;
esac

# The total is not the array's size, so that single failed tasks can be submitted again.
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
output=$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards
mkdir -p "$folder"

# Status 1 means that nothing was found, which is a result.
status=0
"${HAYFORK:-hayfork}" --shard "$SLURM_ARRAY_TASK_ID/$shards" "$@" >"$output.partial" || status=$?
[ "$status" -le 1 ] || exit "$status"
mv -f "$output.partial" "$output"
