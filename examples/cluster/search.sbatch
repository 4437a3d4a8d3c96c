#!/bin/sh
# One shard of a search, as a task of a Slurm job array that counts from 1:
#     sbatch --array=1-N search.sbatch FOLDER [hayfork's arguments]...
# A shard's output gets its final name only if the search succeeded.
#SBATCH --job-name=hayfork
set -eu
folder=$1
shift
# The total is not the array's size, so that single failed tasks can be submitted again.
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
output=$folder/shard-$SLURM_ARRAY_TASK_ID-of-$shards
mkdir -p "$folder"
rm -f "$output"
status=0
"${HAYFORK:-hayfork}" --shard "$SLURM_ARRAY_TASK_ID/$shards" "$@" >"$output.partial" || status=$?
[ "$status" -le 1 ] || exit "$status"
mv "$output.partial" "$output"
