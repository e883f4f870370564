# shellcheck shell=bash
# Bash completion for kleene. The commands, options and choices are read from its own --help.

_kleene_offer() {
    read -ra COMPREPLY -d '' <<<"$(compgen "$@")" || true
}

_kleene() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} program=${1/#\~\//$HOME/} names help value
    COMPREPLY=()

    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        names=$("$program" --help --color never |
            sed -n '1,/^Exit status/s/^  \([a-z][a-z]*\) .*/\1/p')
        _kleene_offer -W "$names help --help --version" -- "$word"
        return 0
    fi

    # Bash makes three words of --div=floor, and of x=5.
    if [[ $word == = ]]; then
        word=
        [[ $before == -* ]] || return 0
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
        [[ $before == -* ]] || return 0
    fi

    # A line for each option: its name, and then its value if it takes one.
    help=$("$program" "$command" --help --color never 2>/dev/null |
        sed -n 's/^  \(-[-a-z]*\( [^ ][^ ]*\)\{0,1\}\).*/\1/p')
    while read -r names value; do
        if [[ $names == "$before" && -n $value ]]; then
            [[ $value == *"|"* ]] || return 0 # only a placeholder, such as X,Y
            value=${value//[[:upper:]]/}
            _kleene_offer -W "${value//|/ }" -- "$word"
            return 0
        fi
    done <<<"$help"

    if [[ $word == -* ]]; then
        _kleene_offer -W "$(cut -d ' ' -f 1 <<<"$help")" -- "$word"
    else
        compopt -o default 2>/dev/null
    fi
    return 0
}

complete -F _kleene kleene
