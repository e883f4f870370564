# Usage: LC_ALL=C awk -f claim.awk <CERTIFICATE
#
# Reads a certificate, and writes its claim afresh for Coq; or says why it is none, and exits 1.
#
# In Coq a definition, notation, scope, coercion or module can change what later text means, and
# no list of such commands is complete. So this lists what is allowed: the five sentences that
# `kleene certify` writes, filled with names, numerals, and the words and signs of Concrete.v.

function refuse(line, reason) {
    print "Line " line ": " reason >"/dev/stderr"
    exit 1
}

# ---- Tokens: words, strings and signs. Comments nest and may hold strings, as in Coq. -----------

function scan(text,    at, size, here, pair) {
    spaced = 1
    for (at = 1; at <= length(text); at += size) {
        here = substr(text, at, 1)
        pair = substr(text, at, 2)
        size = 1
        if (comments && (quoted || here == "\"")) {
            quoted = (quoted != (here == "\""))
        } else if (pair == "(*" || (comments && pair == "*)")) {
            comments += pair == "(*" ? 1 : -1
            size = 2
            spaced = 1
        } else if (comments || here ~ /[ \t\r]/) {
            spaced = 1
        } else {
            size = token_size(text, at)
            tokens[++count] = substr(text, at, size)
            lines[count] = NR
            after_space[count] = spaced
            spaced = 0
        }
    }
}

function token_size(text, at,    end) {
    end = at + 1
    if (substr(text, at, 1) == "\"") {
        while (end <= length(text) && substr(text, end, 1) != "\"") end++
        return end + 1 - at
    }
    if (substr(text, at, 1) !~ /[A-Za-z0-9_]/)
        return substr(text, at, 2) ~ /^(:=|<[{]|[}]>)$/ ? 2 : 1
    while (substr(text, end, 1) ~ /[A-Za-z0-9_']/) end++
    return end - at
}

function peek() { return tokens[taken + 1] }
function take() { return tokens[++taken] }
function accept(token) { return peek() == token && ++taken }

# The message quotes no string, so a file cannot make it say something else.
function unexpected(wanted,    found) {
    if (taken == count) refuse(NR ? NR : 1, "expected " wanted ", but the file ends")
    found = peek() ~ /^"/ ? "a string" : "`" substr(peek(), 1, 30) "`"
    refuse(lines[taken + 1], "expected " wanted ", found " found)
}

function expect(phrase,    words, size, i) {
    size = split(phrase, words, " ")
    for (i = 1; i <= size; i++)
        if (!accept(words[i])) unexpected("`" words[i] "`")
}

# ---- The parts of a claim. Each writes what it reads. -------------------------------------------

function put(text) { printf "%s", text }

function name() {
    if (peek() !~ /^"/) unexpected("a name in quotes")
    if (peek() !~ /^"[A-Za-z_\200-\377][A-Za-z0-9_'\200-\377]*"$/ || tokens[taken + 2] ~ /^"/)
        refuse(lines[taken + 1], "this string is not the name of a variable")
    put(take())
}

function digits() {
    if (peek() !~ /^[0-9]+$/) unexpected("a numeral")
    put(take())
}

function numeral() {
    if (accept("decimal")) put("decimal ")
    digits()
}

# Only a name's first binding counts, so a second could say anything.
function state(    seen) {
    expect("[")
    put("[")
    if (peek() != "]") do {
        expect("(")
        if (peek() in seen) refuse(lines[taken + 1], "a state gives one variable two values")
        seen[peek()]
        put(tokens[taken - 1] == ";" ? "; (" : "(")
        name()
        expect(",")
        put(accept("-") ? ", -" : ", ")
        numeral()
        expect(")")
        put(")")
    } while (accept(";"))
    expect("]")
    put("]")
}

function error(    bracketed) {
    bracketed = accept("(")
    if (accept("DivisionByZero")) {
        put("DivisionByZero")
    } else {
        expect("UndefinedVariable")
        put("(UndefinedVariable ")
        name()
        put(")")
    }
    if (bracketed) expect(")")
}

function outcome() {
    if (accept("Undefined")) return put("Undefined")
    if (!accept("(")) unexpected("an outcome")
    if (accept("Value")) {
        put("Value ")
        state()
    } else if (accept("Failure")) {
        put("Failure ")
        error()
    } else {
        unexpected("`Value` or `Failure`")
    }
    expect(")")
}

# Coq parses it. The layout is made anew, since the file's could hide where a body ends.
function program(    depth, breaks) {
    for (breaks = 1; !accept("}>"); breaks = tokens[taken] ~ /^(;|do|then|else|repeat)$/) {
        if (peek() ~ /^(else|end|until)$/) {
            depth--
            breaks = 1
        }
        if (breaks) put("\n  " substr(DEEPEST_INDENT, 1, 2 * depth))
        else if (after_space[taken + 1]) put(" ")

        if (peek() ~ /^"/) name()
        else if (peek() ~ /^([0-9]|decimal$)/) numeral()
        else if (peek() in VOCABULARY) put(take())
        else unexpected("a word or sign of IMP")
        if (tokens[taken] ~ /^(do|then|else|repeat)$/) depth++
    }
}

function definition(defined, type) {
    expect("Definition " defined)
    if (accept(":")) expect(type)
    expect(":=")
    put("Definition " defined " : " type " := ")
}

function certificate() {
    expect("From Kleene Require Import Certificate .")
    definition("program", "com")
    expect("<{")
    put("<{")
    program()
    expect(".")
    put("\n}>.\n")

    definition("start", "state")
    state()
    expect(". Theorem certified : denotes program start")
    put(".\nTheorem certified : denotes program start (")
    outcome()
    expect(". Proof . evaluate with fuel")
    put(").\nProof. evaluate with fuel ")
    digits()
    expect(". Qed .")
    put(". Qed.\n")
    if (taken < count) unexpected("the end of the file")
    if (comments) refuse(NR, "a comment is never closed")
}

BEGIN {
    DEEPEST_INDENT = sprintf("%60s", "")
    split("skip bottom int if then else end while do repeat until true false not and or andthen " \
          "orelse quot rem := ; ( ) + - * / % < > = ! ? : ,", listed, " ")
    for (i in listed) VOCABULARY[listed[i]]
}
NR == 1 { sub(/^\357\273\277/, "") } # a byte-order mark
{ scan($0) }
END { certificate() }
