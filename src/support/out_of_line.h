// Keeps a function's locals out of its callers' frames, where those must be small or absent.
#ifndef KLEENE_SUPPORT_OUT_OF_LINE_H
#define KLEENE_SUPPORT_OUT_OF_LINE_H

#define OUT_OF_LINE __attribute__((noinline))

#endif
