#!/usr/bin/env bash
# Adds to replays/coverage whatever short games of one kind cover something new, and writes their trails.
# Each line of `grow` bends the rules so that some late or rare content comes early. A number that it
# overrides is left for other recordings to notice.
set -euo pipefail
sameseed=$(realpath "${1:?usage: grow.sh PROGRAM GAME}")
readonly game=${2:?usage: grow.sh PROGRAM GAME}
cd "$(dirname "$0")"

# grow SEEDS TICKS RULES FLAGS...
grow() {
    "$sameseed" coverage . --grow "$game" --out coverage --seeds "$1" --ticks "$2" --rules - "${@:4}" <<<"$3"
}

# keep NAME SEED TICKS: the default bot's game, for a case that coverage does not count.
keep() {
    [[ -e coverage/$game-$1.replay ]] || "$sameseed" bot "$game" --seed "$2" --ticks "$3" --out "coverage/$game-$1.replay"
}

caverns() {
    grow 11..30 4000 ''
    grow 31..40 2000 'hero.health = 15' --option heroes=2 --option mode=endless
    for vault in gauntlet ledge; do
        grow 41..80 1500 "descent.vaults.$vault.weight = 1000
            descent.vault_chance = 1"
    done
}

defense() {
    local rich='economy = { hull = 200, materials = 400, energy = 200, energy_limit = 400 }'
    local hands=(
        '"stitcher", "longshot", "mortar", "lance", "solar_sail", "amplifier", "cold_snap", "overclock"'
        '"torch", "rime_needle", "spike_bed", "crossfire", "scrapper", "radar_mast", "drop_turret", "repulsor"'
        '"prism", "arc_coil", "headhunter", "crystal_garden", "fuel_still", "dynamo", "acid_cloud", "sky_hammer"'
        '"siege_rack", "gnat", "flak_nest", "condenser", "flare_stack", "gravity_well", "ion_lance", "firestorm"'
        '"piledriver", "hive_node", "leech_gun", "deep_well", "reactor", "kiln", "sentinel", "stasis"'
        '"howitzer", "rail_gun", "storm_spire", "relic_cannon", "seed_vault", "refinery", "lens_array", "command_post"'
        '"skylark", "harpoon", "vulture", "field_study", "tooling_run", "false_beacon", "bait", "flash_boil"'
    )
    # Battles of one wave, so that a game sees many stops.
    local tour='economy = { hull = 200, fuel_goal = 5, fuel_goal_per_level = 0, materials = 300 }
        campaign = { hard_fuel = 0, boss_fuel = 0 }'
    local seed=600
    for flags in '' --values; do
        grow $((seed + 1))..$((seed + 10)) 9000 "$tour" $flags
        for hand in "${hands[@]}"; do
            seed=$((seed + 10))
            grow $((seed + 1))..$((seed + 2)) 3000 "campaign.ships.anvil.starters = [$hand]
                waves.capacity = 0.6
                $rich" --option ship=anvil $flags
        done
        seed=$((seed + 10))
    done
    grow 801..860 4000 "$tour
        run.money = 100
        attackers = { mourner.from_level = 1, colossus.from_level = 1, bulwark.from_level = 1 }"
    grow 861..1000 1200 "$tour
        run.money = 100"
}

evolution() {
    grow 1..2 1500 '' --option waves=4
    grow 3..14 3 '' --values
    grow 15..200 1 '' --values
    keep late-sale 11 10400
}

tactics() {
    grow 1..8 500 'camp.gold = 20000' --option from=9
}

breach() {
    local concession='{"command":"concede"}'
    [[ -e coverage/breach-withdrawn.replay ]] ||
        "$sameseed" import - --repair --out coverage/breach-withdrawn.replay \
            <<<'{"game":"breach","seed":"8","options":{"mode":"campaign"}}'"$concession"
    grow 21..23 400 '' --option opponent=easy
    for mode in disputed zone escort; do
        grow 24..26 1000 '' --option opponent=easy --option mode=$mode
    done
    for style in tight open warren depot; do
        grow 31..34 1 '' --values --style $style --option squads=issued
    done
}

"$game"
"$sameseed" golden coverage --update
