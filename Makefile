# Kleene. The targets that people use:
#
#   all (the default)  the program and the libraries, under build/
#   setup              first installs the Debian packages that the other targets named need
#   demo               builds, and runs an example
#   test               the suite and the proofs; ONLY=imp picks the suites under tests/imp
#   install, uninstall, dist, clean
#   proofs, verify FILE=x.v
#   bench, fuzz, sanitize, lint, format, test-threads, test-latex, test-pages, test-install

VERSION := 1.0.0
ABI := 1

CFLAGS ?= -O2 -g
BUILD ?= build
PKG_CONFIG ?= pkg-config
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

MAKEFLAGS += --no-print-directory

# ---- Debian's packages, by target ---------------------------------------------------------------

DEBIAN_build := gcc libc6-dev pkg-config libgmp-dev libutf8proc-dev libjansson-dev libedit-dev \
                $(if $(filter no,$(Z3)),,libz3-dev)
DEBIAN_proofs := coq
DEBIAN_verify := coq
DEBIAN_test := libcmocka-dev coq
DEBIAN_sanitize := $(DEBIAN_test)
DEBIAN_test-threads := libcmocka-dev
DEBIAN_fuzz := libcmocka-dev clang libclang-rt-dev
DEBIAN_lint := libcmocka-dev clang clang-format clang-tidy shellcheck flake8
DEBIAN_format := clang-format
DEBIAN_bench := lua5.4 luajit python3 time
DEBIAN_test-latex := texlive-latex-base texlive-latex-recommended texlive-science
DEBIAN_test-pages := chromium fonts-dejavu-core $(if $(shell command -v npm),,nodejs npm)
DEBIAN_test-install := git clang coq man-db

OTHER_GOALS := $(filter-out setup,$(MAKECMDGOALS))

ifneq ($(filter setup,$(MAKECMDGOALS)),)

# The rest of this file asks pkg-config what is installed, so it is read afresh afterwards.
.PHONY: setup $(OTHER_GOALS)
$(OTHER_GOALS): setup
	@:
setup:
	@.setup/install $(sort $(DEBIAN_build) $(foreach goal,$(OTHER_GOALS),$(DEBIAN_$(goal))))
	@$(if $(OTHER_GOALS),$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) $(OTHER_GOALS))

else

have = $(shell $(PKG_CONFIG) --exists $(1) 2>/dev/null && echo yes || echo no)

# $(call require,TEST,GOAL) stops with advice unless the shell command TEST succeeds.
require = @{ $(1); } >/dev/null 2>&1 || { \
    echo "Something that this needs is missing. On Debian, 'make setup $(filter-out build,$(2))'"\
         "installs it. Elsewhere, install your system's versions of:" $(DEBIAN_$(2)) >&2; exit 1; }

# Z3 is used if it is there. Z3=no builds without it.
ifndef Z3
Z3 := $(call have,z3)
endif

# ---- Sources ------------------------------------------------------------------------------------

under = $(sort $(shell find $(1) -type f -name '$(2)' 2>/dev/null))

ALL_SOURCES := $(call under,src,*.c)
# Everything that calls Z3 is in src/reason/z3; src/reason/without_z3.c stands in for it.
# The manual describes the whole product.
NEED_Z3 := src/reason/z3/% tests/reason/z3/% tests/docs/%
LEFT_OUT := $(if $(filter yes,$(Z3)),src/reason/without_z3.c,$(NEED_Z3))
SOURCES := $(filter-out $(LEFT_OUT),$(ALL_SOURCES))
LIBRARY_SOURCES := $(filter-out src/cli/% src/render/%,$(SOURCES))
# Files that the program carries inside it: src/render/page/chain.js is page_chain_js[].
ASSETS := $(wildcard src/render/page/*.html src/render/page/*.css src/render/page/*.js \
                     src/render/page/*.tex)
TEST_SOURCES := $(filter-out $(LEFT_OUT),$(call under,tests,test_*.c))
SUPPORT_SOURCES := $(filter-out $(LEFT_OUT) tests/bench/% tests/fuzz/% tests/install/% $(TEST_SOURCES), \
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

.PHONY: all demo clean test sanitize proofs verify fuzz bench lint format test-threads test-latex \
        test-pages test-install install uninstall dist FORCE
.SECONDARY:
.DELETE_ON_ERROR:

SHARED := libkleene.so.$(VERSION)

all: $(BUILD)/kleene $(BUILD)/libkleene.a $(BUILD)/$(SHARED)

# Rewritten only when the flags change, and then everything is rebuilt.
$(BUILD)/flags: FORCE
	$(call require,$(CC) --version && $(PKG_CONFIG) --exists $(PACKAGES),build)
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

# One object, so that the inner names can be made local to it.
$(BUILD)/libkleene.a: $(LIBRARY_OBJECTS)
	@echo "  AR  $@"
	@$(CC) $(CFLAGS) -r -nostdlib $^ -o $(BUILD)/libkleene.o
	@$(OBJCOPY) --localize-hidden $(BUILD)/libkleene.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/libkleene.o

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,libkleene.so.$(ABI) $^ $(LIBRARY_LIBS) -o $@
	@ln -sf $(SHARED) $(BUILD)/libkleene.so.$(ABI)
	@ln -sf $(SHARED) $(BUILD)/libkleene.so

demo: $(BUILD)/kleene
	@echo
	@grep -v '^//' examples/factorial.imp
	@echo
	$(BUILD)/kleene run examples/factorial.imp x=25
	@echo
	$(BUILD)/kleene approx examples/factorial.imp x=0..4

clean:
	rm -rf $(BUILD)

# ---- Installing ---------------------------------------------------------------------------------

SHARE := $(DATADIR)/kleene
COMPLETION := $(DATADIR)/bash-completion/completions/kleene

install: all
	install -D -m 755 $(BUILD)/kleene "$(DESTDIR)$(BINDIR)/kleene"
	install -D -m 644 include/kleene.h "$(DESTDIR)$(INCLUDEDIR)/kleene.h"
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(BUILD)/libkleene.a $(BUILD)/$(SHARED)
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/libkleene.so.$(ABI)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/libkleene.so"
	@printf '%s\n' 'prefix=$(PREFIX)' 'Name: kleene' 'Version: $(VERSION)' \
	    'Description: Denotational semantics by closures and Kleene iteration' \
	    'Cflags: -I"$(INCLUDEDIR)"' 'Libs: -L"$(LIBDIR)" -lkleene' \
	    'Libs.private: $(strip $(LIBRARY_LIBS))' >$(BUILD)/kleene.pc
	install -D -m 644 $(BUILD)/kleene.pc "$(DESTDIR)$(LIBDIR)/pkgconfig/kleene.pc"
	install -D -m 644 docs/kleene.1 "$(DESTDIR)$(DATADIR)/man/man1/kleene.1"
	install -D -m 644 src/cli/completion.bash "$(DESTDIR)$(COMPLETION)"
	@for file in $(call under,examples proofs docs,*.*) proofs/check proofs/verify; do \
	    install -D -m "$$([ -x $$file ] && echo 755 || echo 644)" $$file "$(DESTDIR)$(SHARE)/$$file" \
	    || exit 1; done

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/kleene" "$(DESTDIR)$(INCLUDEDIR)/kleene.h" \
	    "$(DESTDIR)$(DATADIR)/man/man1/kleene.1" "$(DESTDIR)$(COMPLETION)" \
	    $(foreach file,libkleene.a libkleene.so libkleene.so.$(ABI) $(SHARED) pkgconfig/kleene.pc,\
	              "$(DESTDIR)$(LIBDIR)/$(file)")
	rm -rf "$(DESTDIR)$(SHARE)"

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/kleene-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --numeric-owner --transform 's,^,kleene-$(VERSION)/,' \
	    Makefile README.md .ci .setup .clang-format .clang-tidy docs examples include proofs src tests

# ---- Testing ------------------------------------------------------------------------------------

.PHONY: have-cmocka
have-cmocka:
	$(call require,$(PKG_CONFIG) --exists cmocka,test)
$(call objects,$(TEST_SOURCES) $(SUPPORT_SOURCES)): | have-cmocka

# Tests can make our own allocations fail: see tests/support/allocation.h.
$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/obj/tests/support/allocation.o \
                  $(BUILD)/support.a $(BUILD)/inner.a
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc $^ $(LIBS) \
	    -lcmocka -o $@

test: $(TESTS) $(BUILD)/kleene $(if $(filter $(BUILD)/tests/proofs/%,$(TESTS)),proofs)
	@KLEENE=$(abspath $(BUILD)/kleene) KLEENE_PROOFS=$(abspath build/proofs) tests/run $(TESTS)

sanitize:
	@$(MAKE) test BUILD=build/sanitize \
	    CFLAGS='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all'

# Without setarch, gcc 12's ThreadSanitizer cannot start on kernels that randomise many bits.
test-threads:
	@$$(setarch -R true 2>/dev/null && echo setarch -R) $(MAKE) test ONLY=api/test_threads \
	    BUILD=build/threads CFLAGS='-O1 -g -fsanitize=thread'

proofs:
	$(call require,coqc --version,proofs)
	@proofs/check build/proofs

verify: proofs
	@proofs/verify build/proofs "$(FILE)"

fuzz:
	$(call require,clang --version,fuzz)
	@$(MAKE) build/fuzz/inner.a build/fuzz/support.a BUILD=build/fuzz CC=clang \
	    CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
	@FLAGS='$(filter-out -DKLEENE_VERSION%,$(LANGUAGE_FLAGS))' LIBS='$(LIBS)' \
	    tests/fuzz/run build/fuzz $(or $(SECONDS_EACH),60) $(ONLY)

bench: $(BUILD)/kleene
	$(call require,lua5.4 -v && luajit -v && python3 -V && env time true,bench)
	@CC='$(CC)' python3 tests/bench/run.py $(BUILD)/kleene $(BUILD)/bench $(ONLY)

test-latex: $(BUILD)/kleene
	$(call require,pdflatex --version,test-latex)
	@tests/latex/run $(abspath $(BUILD)/kleene) $(abspath $(BUILD)/latex)

test-pages: $(BUILD)/kleene
	$(call require,command -v chromium && command -v npm,test-pages)
	@tests/pages/run $(abspath $(BUILD)/kleene) $(abspath $(BUILD)/pages)

test-install: dist
	@tests/install/run $(abspath $(BUILD)/kleene-$(VERSION).tar.gz)

FILES ?= $(call under,src include tests examples,*.[ch])
SCRIPTS = $(shell grep -rlE '^\#!.*(/| )(ba)?sh$$' .ci .setup proofs tests examples) \
          $(call under,src,*.bash)

format:
	clang-format -i $(FILES)

# FILES="a.c b.c" checks just those.
lint:
	$(call require,clang-tidy --version && clang-format --version && clang --version,lint)
	@clang-format --dry-run -Werror $(FILES)
	@echo $(filter src/%.c,$(FILES)) | xargs -r -n 1 -P "$$(nproc)" sh -c \
	    'for cc in gcc clang; do $$cc "$$@" -O2 -S -o /dev/null || exit 1; done' sh \
	    $(LANGUAGE_FLAGS) $(STRICT)
	@echo $(filter %.c,$(FILES)) | tr ' ' '\n' | xargs -P "$$(nproc)" -I{} \
	    clang-tidy --quiet {} -- $(LANGUAGE_FLAGS) -fno-caret-diagnostics
ifeq ($(origin FILES),file)
	tests/layers
	shellcheck $(SCRIPTS)
	flake8 --max-line-length 100 tests
endif

-include $(call under,$(BUILD)/obj,*.d)

endif
