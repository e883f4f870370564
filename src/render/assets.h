// The files of render/page, which the build embeds. Each ends in a NUL.
#ifndef KLEENE_RENDER_ASSETS_H
#define KLEENE_RENDER_ASSETS_H

#include "support/text.h"

extern const unsigned char page_frame_html[];
extern const unsigned char page_frame_css[];
extern const unsigned char page_frame_js[];
extern const unsigned char page_tree_html[];
extern const unsigned char page_tree_css[];
extern const unsigned char page_tree_js[];
extern const unsigned char page_chain_html[];
extern const unsigned char page_chain_css[];
extern const unsigned char page_chain_js[];
extern const unsigned char page_map_js[];
extern const unsigned char page_preamble_tex[];

// An HTML asset has slots, written {{name}}. Appends its text between two of them. NULL stands for
// the asset's start, and for its end.
void asset_write_between(Text *out, const unsigned char *asset, const char *from, const char *to);

// Appends the asset as a <style> or <script> element.
void asset_write_element(Text *out, const char *tag, const unsigned char *asset);

#endif
