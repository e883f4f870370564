// Compares a law's automata. For a law of named commands and conditions alone, this decides it.
//
// A proof is a list of claims, each that two rests mean the same from every state. The first is the
// law. In every case of a claim the two courses end alike, or take the same action from the same
// state and leave the rests of a claim.
#ifndef KLEENE_REASON_LAWS_BISIMULATION_H
#define KLEENE_REASON_LAWS_BISIMULATION_H

#include "reason/laws/automata.h"

// One step of a run that nothing but its answers describes: a letter of a guarded string.
typedef struct Letter {
    TermList answers;
    const Rest *action; // that is then taken; or NULL
    const struct Letter *before;
} Letter;

struct Claim {
    Rest *rests[SIDES];
    size_t number;     // from 1
    const Letter *way; // the last of those that lead here from the law
    Claim *next, *sibling;
};

typedef struct Bisimulation {
    Automata *automata;
    Claim *first, *last;
    size_t case_count;
    bool is_proof;
    bool is_circular; // some case rests on its own claim or an earlier one
    // Some case has both sides run for ever, through different actions. That makes them the same
    // only if no action goes wrong or prints.
    bool needs_silence;
    // If it is no proof, a run that just one side completes; or NULL.
    const Letter *difference;
} Bisimulation;

// Breadth first, so that a difference is a short one.
Bisimulation compare_as(Automata *automata);

// Of the first treatment that gives a proof, or else of the first of all.
Bisimulation compare_automata(Prover *prover, const Law *law, CommandTexts *commands);

typedef enum Ground {
    GROUND_NONE,
    GROUND_SAME,     // they meet, end in one state, or stop alike
    GROUND_CLAIM,    // what is left of them is claimed to be the same
    GROUND_DEAD,     // neither can end
    GROUND_LEFT_OUT, // one fails an `assume`
} Ground;

// Why the two sides agree in this case. Sets `*claim` for GROUND_CLAIM, which it makes if need be.
Ground ground_of_case(Bisimulation *proof, const Split *split, Claim **claim);

#endif
