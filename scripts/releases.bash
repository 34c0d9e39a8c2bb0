# What scripts/pin and scripts/compat share. It is sourced, in the repository's folder.

# release COMMIT: builds that commit in build-release/, with its own scripts, and prints its program's path.
release() {
    local commit tree
    commit=$(git rev-parse --short=7 "$1^{commit}") || return
    tree=$PWD/build-release/$commit
    if [[ ! -d $tree ]]; then
        mkdir -p "$tree" && git archive "$commit" | tar -x -C "$tree" || return
    fi
    "$tree/scripts/setup" run && "$tree/scripts/build" plenum && echo "$tree/build/plenum"
}

# A port on loopback that nothing listens on.
free_port() {
    local port
    while port=$((10000 + RANDOM % 20000)) && (: <>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; do :; done
    echo "$port"
}

# pair WARD_PROGRAM OFFICE_PROGRAM FOLDER [RELAY]: makes the stations FOLDER/ward and FOLDER/office, which trust
# each other.
pair() {
    local ward office
    ward=$("$1" station card --store "$3/ward" --name Ward --address "${4:-tcp://127.0.0.1:$(free_port)}")
    office=$("$2" station card --store "$3/office" --name Office --address "${4:-tcp://127.0.0.1:$(free_port)}")
    "$1" station trust --store "$3/ward" <(echo "$office")
    "$2" station trust --store "$3/office" <(echo "$ward")
}

# turns STATION FIRST LAST: what the ward or the office says in those steps of the consultation, from 1 to 3.
turns() {
    local step role values performers=("" Patient Nurse Doctor) fields=("" Data Schedule Result) roles=(Doctor)
    [[ $1 == office ]] || roles=(Patient Nurse)
    for ((step = $2; step <= $3; step++)); do
        for role in "${roles[@]}"; do
            values=
            [[ $role != "${performers[step]}" ]] || values=", \"values\": {\"${fields[step]}\": \"Sample $step\"}"
            echo "{\"role\": \"$role\", \"accept\": \"$step\", \"by\": \"${performers[step]}\"$values}"
        done
        echo "{\"wait\": $step}"
    done
}

# share WARD_PROGRAM OFFICE_PROGRAM FOLDER CASE FIRST LAST: takes a consultation, with its doctor at the office,
# through those steps. Prints the last answer of each station.
share() {
    local office answers start=()
    (($5 > 1)) || start=(matrices/consultation.csv --patient "SAMPLE, Shared" --number 5 --at Doctor=Office)
    answers=$(mktemp)
    turns office "$5" "$6" | timeout 60 "$2" run --store "$3/office" --case "$4" >"$answers" &
    office=$!
    turns ward "$5" "$6" | timeout 60 "$1" run --store "$3/ward" --case "$4" "${start[@]}" | tail -n 1
    wait "$office"
    tail -n 1 "$answers"
    rm "$answers"
}
