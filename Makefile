VERSION := 1.0.0

CFLAGS ?= -O2 -g
BUILD ?= build
PKG_CONFIG ?= pkg-config

have = $(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo yes || echo no)

# Z3 is used if it is there. Z3=no builds without it.
ifndef Z3
Z3 := $(call have,z3)
endif

# ---- Sources ------------------------------------------------------------------------------------

under = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))

ALL_SOURCES := $(call under,src,*.c)
# Everything that calls Z3 is in src/symbolic/z3; src/symbolic/without_z3.c stands in for it.
LEFT_OUT := $(if $(filter yes,$(Z3)),src/symbolic/without_z3.c,src/symbolic/z3/% tests/symbolic/z3/%)
SOURCES := $(filter-out $(LEFT_OUT),$(ALL_SOURCES))
LIBRARY_SOURCES := $(filter-out src/cli/% src/render/%,$(SOURCES))
# Files that the program carries inside it: src/render/page/chain.js is page_chain_js[].
ASSETS := $(wildcard src/render/page/*.html src/render/page/*.css src/render/page/*.js \
                     src/render/page/*.tex)
TEST_SOURCES := $(filter-out $(LEFT_OUT),$(call under,tests,test_*.c))
SUPPORT_SOURCES := $(filter-out $(LEFT_OUT) tests/bench/% tests/fuzz/% $(TEST_SOURCES), \
                                $(call under,tests,*.c))

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
INNER_OBJECTS := $(call objects,$(filter-out src/cli/main.c,$(SOURCES))) \
                 $(patsubst %,$(BUILD)/obj/%.o,$(ASSETS))
TESTS := $(patsubst %.c,$(BUILD)/%,$(filter tests/$(ONLY)%,$(TEST_SOURCES)))

# ---- Flags --------------------------------------------------------------------------------------

LIBRARY_PACKAGES := gmp libutf8proc $(if $(filter yes,$(Z3)),z3)
PACKAGES := $(LIBRARY_PACKAGES) jansson libedit
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
LIBRARY_LIBS := $(shell $(PKG_CONFIG) --libs $(LIBRARY_PACKAGES) 2>/dev/null) -pthread -lm
LIBS := -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) -pthread -lm

LANGUAGE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Iinclude -Isrc -Itests \
                  -DKLEENE_VERSION_STRING='"$(VERSION)"' $(PACKAGE_FLAGS)
# Closures call their continuations directly only where the compiler makes jumps of those calls.
OPTIMISED := $(filter -O2 -O3 -Os -Ofast,$(lastword $(filter -O%,$(CFLAGS))))
INSTRUMENTED := $(filter -fsanitize% -finstrument% -fprofile% --coverage -pg -fno-inline \
                         -fno-optimize-sibling-calls -fstack-protector-all,$(CFLAGS))
TAIL_CALLS := $(if $(OPTIMISED),$(if $(INSTRUMENTED),,-DKLEENE_TAIL_CALLS))
COMPILE := $(CC) $(LANGUAGE_FLAGS) $(TAIL_CALLS) -Wall -fPIC -fvisibility=hidden -pthread \
           $(CPPFLAGS) $(CFLAGS)
STRICT := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
          -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Werror

# ---- Building -----------------------------------------------------------------------------------

.PHONY: all clean test check sanitize lint format proofs verify fuzz FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/kleene

# Rewritten only when the flags change, and then everything is rebuilt.
$(BUILD)/flags: FORCE
	@mkdir -p $(@D)
	@echo $(COMPILE) $(LDFLAGS) $(LIBS) | cmp -s - $@ || echo $(COMPILE) $(LDFLAGS) $(LIBS) >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

$(BUILD)/obj/src/render/page/%.o: src/render/page/% $(BUILD)/flags
	@mkdir -p $(@D)
	@{ echo 'const unsigned char page_$(subst .,_,$*)[] = {'; \
	   od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } | $(COMPILE) -x c -c - -o $@

$(BUILD)/inner.a: $(INNER_OBJECTS)
$(BUILD)/support.a: $(call objects,$(SUPPORT_SOURCES))
$(BUILD)/inner.a $(BUILD)/support.a:
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/kleene: $(call objects,src/cli/main.c) $(BUILD)/inner.a
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

# ---- Testing ------------------------------------------------------------------------------------

# Tests can make our own allocations fail: see tests/support/allocation.h.
$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/obj/tests/support/allocation.o \
                  $(BUILD)/support.a $(BUILD)/inner.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc $^ $(LIBS) \
	    -lcmocka -o $@

# ONLY=imp runs the suites whose paths begin with tests/imp.
test: $(TESTS) $(if $(wildcard src/cli/main.c),$(BUILD)/kleene) $(if $(filter $(BUILD)/tests/proofs/%,$(TESTS)),proofs)
	@KLEENE=$(abspath $(BUILD)/kleene) KLEENE_PROOFS=$(abspath build/proofs) tests/run $(TESTS)

sanitize:
	@$(MAKE) --no-print-directory test BUILD=build/sanitize \
	    CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

proofs:
	@proofs/check build/proofs

verify: proofs
	@proofs/verify build/proofs "$(FILE)"

fuzz:
	@$(MAKE) --no-print-directory build/fuzz/inner.a build/fuzz/support.a BUILD=build/fuzz CC=clang \
	    CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
	@FLAGS='$(filter-out -DKLEENE_VERSION%,$(LANGUAGE_FLAGS))' LIBS='$(LIBS)' \
	    tests/fuzz/run build/fuzz $(or $(SECONDS_EACH),60) $(ONLY)

FILES ?= $(call under,src include tests examples,*.[ch])

format:
	clang-format -i $(FILES)

lint:
	clang-format --dry-run -Werror $(FILES)
	@for file in $(filter src/%.c,$(FILES)); do for compiler in gcc clang; do \
	    $$compiler $(LANGUAGE_FLAGS) $(STRICT) -fsyntax-only $$file || exit 1; done; done
	@echo $(filter %.c,$(FILES)) | tr ' ' '\n' | xargs -P 2 -I{} \
	    clang-tidy --quiet {} -- $(LANGUAGE_FLAGS) -fno-caret-diagnostics

-include $(call under,$(BUILD)/obj,*.d)
