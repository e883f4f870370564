#include "render/notation.h"

#include <string.h>
#include <utf8proc.h>

bool next_glyph(const char *bytes, size_t length, size_t *at, Glyph *glyph) {
    if (*at >= length)
        return false;
    *glyph = (Glyph){.code = (unsigned char)bytes[*at], .bytes = bytes + *at, .length = 1};
    if (glyph->code >= 0x80) {
        utf8proc_ssize_t read = utf8proc_iterate((const utf8proc_uint8_t *)glyph->bytes,
                                                 (utf8proc_ssize_t)(length - *at), &glyph->code);
        if (read < 0) {
            *glyph = (Glyph){.code = 0xFFFD, .bytes = "\uFFFD", .length = strlen("\uFFFD")};
            ++*at;
            return true;
        }
        glyph->length = (size_t)read;
    }
    *at += glyph->length;
    return true;
}

static const Sign SIGNS[] = {
    {"⟨", "<", "\\langle", SIGN_ORDINARY},
    {"⟩", ">", "\\rangle", SIGN_ORDINARY},
    {"⟦", "[[", "\\llbracket", SIGN_ORDINARY},
    {"⟧", "]]", "\\rrbracket", SIGN_ORDINARY},
    {"⌊", "floor(", "\\lfloor", SIGN_ORDINARY},
    {"⌋", ")", "\\rfloor", SIGN_ORDINARY},
    {"⊥", "_|_", "\\bot", SIGN_ORDINARY},
    {"●", "#", "\\bullet", SIGN_ORDINARY},
    {"⊤", "T", "\\top", SIGN_ORDINARY},
    {"∅", "{}", "\\emptyset", SIGN_ORDINARY},
    {"…", "...", "\\ldots", SIGN_ORDINARY},
    {"⋯", "...", "\\cdots", SIGN_ORDINARY},
    {"⋮", ":", "\\vdots", SIGN_ORDINARY},
    {"′", "'", "{}^{\\prime}", SIGN_ORDINARY},
    {"″", "''", "{}^{\\prime\\prime}", SIGN_ORDINARY},
    {"¬", "!", "\\neg", SIGN_ORDINARY},
    {"∀", "forall ", "\\forall", SIGN_ORDINARY},
    {"∃", "exists ", "\\exists", SIGN_ORDINARY},
    {"∞", "infinity", "\\infty", SIGN_ORDINARY},
    {"⊔", "lub", "\\bigsqcup", SIGN_ORDINARY},
    {"⨆", "lub", "\\bigsqcup", SIGN_ORDINARY},
    {"⋃", "Union", "\\bigcup", SIGN_ORDINARY},
    {"ℕ", "N", "\\mathbb{N}", SIGN_ORDINARY},
    {"ℤ", "Z", "\\mathbb{Z}", SIGN_ORDINARY},
    {"𝔹", "B", "\\mathbb{B}", SIGN_ORDINARY},
    {"𝒜", "A", "\\mathcal{A}", SIGN_ORDINARY},
    {"ℬ", "B", "\\mathcal{B}", SIGN_ORDINARY},
    {"𝒞", "C", "\\mathcal{C}", SIGN_ORDINARY},
    {"𝒟", "D", "\\mathcal{D}", SIGN_ORDINARY},
    {"ℰ", "E", "\\mathcal{E}", SIGN_ORDINARY},
    {"ℱ", "F", "\\mathcal{F}", SIGN_ORDINARY},
    {"𝒫", "P", "\\mathcal{P}", SIGN_ORDINARY},
    {"𝒮", "S", "\\mathcal{S}", SIGN_ORDINARY},
    {"𝒯", "T", "\\mathcal{T}", SIGN_ORDINARY},
    {"𝒱", "V", "\\mathcal{V}", SIGN_ORDINARY},
    {"→", "->", "\\rightarrow", SIGN_INFIX},
    {"←", "<-", "\\leftarrow", SIGN_INFIX},
    {"⟶", "-->", "\\longrightarrow", SIGN_INFIX},
    {"↛", "-/->", "\\nrightarrow", SIGN_INFIX},
    {"⇀", "->", "\\rightharpoonup", SIGN_INFIX},
    {"⇝", "~>", "\\rightsquigarrow", SIGN_INFIX},
    {"⇒", "=>", "\\Rightarrow", SIGN_INFIX},
    {"⟹", "==>", "\\Longrightarrow", SIGN_INFIX},
    {"⇔", "<=>", "\\Leftrightarrow", SIGN_INFIX},
    {"⇓", "=>", "\\Downarrow", SIGN_INFIX},
    {"↦", "|->", "\\mapsto", SIGN_INFIX},
    {"⊢", "|-", "\\vdash", SIGN_INFIX},
    {"▷", "|>", "\\triangleright", SIGN_INFIX},
    {"≺", "<", "\\prec", SIGN_INFIX},
    {"≤", "<=", "\\leq", SIGN_INFIX},
    {"≥", ">=", "\\geq", SIGN_INFIX},
    {"≠", "!=", "\\neq", SIGN_INFIX},
    {"≡", "==", "\\equiv", SIGN_INFIX},
    {"∈", "in", "\\in", SIGN_INFIX},
    {"∉", "notin", "\\notin", SIGN_INFIX},
    {"⊆", "subset", "\\subseteq", SIGN_INFIX},
    {"⊈", "notsubset", "\\nsubseteq", SIGN_INFIX},
    {"⊑", "[=", "\\sqsubseteq", SIGN_INFIX},
    {"∪", "union", "\\cup", SIGN_INFIX},
    {"∩", "inter", "\\cap", SIGN_INFIX},
    {"∖", "\\", "\\setminus", SIGN_INFIX},
    {"∧", "/\\", "\\wedge", SIGN_INFIX},
    {"∨", "\\/", "\\vee", SIGN_INFIX},
    {"∘", "o", "\\circ", SIGN_INFIX},
    {"·", "*", "\\cdot", SIGN_INFIX},
    {"×", "*", "\\times", SIGN_INFIX},
    {"÷", "/", "\\div", SIGN_INFIX},
    {"−", "-", "-", SIGN_INFIX},
    {"∣", "|", "\\mid", SIGN_INFIX},
    {"α", "alpha", "\\alpha", SIGN_LETTER},
    {"β", "beta", "\\beta", SIGN_LETTER},
    {"γ", "gamma", "\\gamma", SIGN_LETTER},
    {"δ", "delta", "\\delta", SIGN_LETTER},
    {"ε", "epsilon", "\\varepsilon", SIGN_LETTER},
    {"ζ", "zeta", "\\zeta", SIGN_LETTER},
    {"η", "eta", "\\eta", SIGN_LETTER},
    {"θ", "theta", "\\theta", SIGN_LETTER},
    {"ι", "iota", "\\iota", SIGN_LETTER},
    {"κ", "kappa", "\\kappa", SIGN_LETTER},
    {"λ", "\\", "\\lambda", SIGN_LETTER},
    {"μ", "mu", "\\mu", SIGN_LETTER},
    {"ν", "nu", "\\nu", SIGN_LETTER},
    {"ξ", "xi", "\\xi", SIGN_LETTER},
    {"π", "pi", "\\pi", SIGN_LETTER},
    {"ρ", "rho", "\\rho", SIGN_LETTER},
    {"σ", "sigma", "\\sigma", SIGN_LETTER},
    {"τ", "tau", "\\tau", SIGN_LETTER},
    {"υ", "upsilon", "\\upsilon", SIGN_LETTER},
    {"φ", "phi", "\\varphi", SIGN_LETTER},
    {"χ", "chi", "\\chi", SIGN_LETTER},
    {"ψ", "psi", "\\psi", SIGN_LETTER},
    {"ω", "omega", "\\omega", SIGN_LETTER},
    {"Γ", "Gamma", "\\Gamma", SIGN_LETTER},
    {"Δ", "Delta", "\\Delta", SIGN_LETTER},
    {"Θ", "Theta", "\\Theta", SIGN_LETTER},
    {"Λ", "Lambda", "\\Lambda", SIGN_LETTER},
    {"Ξ", "Xi", "\\Xi", SIGN_LETTER},
    {"Π", "Pi", "\\Pi", SIGN_LETTER},
    {"Σ", "Sigma", "\\Sigma", SIGN_LETTER},
    {"Φ", "Phi", "\\Phi", SIGN_LETTER},
    {"Ψ", "Psi", "\\Psi", SIGN_LETTER},
    {"Ω", "Omega", "\\Omega", SIGN_LETTER},
};

const Sign *notation_find(const Glyph *glyph) {
    if (glyph->length < 2)
        return NULL;
    for (size_t i = 0; i < sizeof SIGNS / sizeof *SIGNS; i++)
        if (SIGNS[i].unicode[1] == glyph->bytes[1] &&
            strncmp(SIGNS[i].unicode, glyph->bytes, glyph->length) == 0)
            return &SIGNS[i];
    return NULL;
}

static const char *shifted(char plain, const char *plains, const char *const *forms) {
    const char *found = plain ? strchr(plains, plain) : NULL;
    return found ? forms[found - plains] : NULL;
}

const char *notation_superscript(char plain) {
    static const char *const forms[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹",
                                        "⁺", "⁻", "⁽", "⁾", "ⁱ", "ᵏ", "ⁿ", "ᵐ", "ʲ", "*"};
    return shifted(plain, "0123456789+-()iknmj*", forms);
}

const char *notation_subscript(char plain) {
    static const char *const forms[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉",
                                        "₊", "₋", "₍", "₎", "ᵢ", "ₖ", "ₙ", "ₑ", "ₓ", "ₚ"};
    return shifted(plain, "0123456789+-()iknexp", forms);
}
