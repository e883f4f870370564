# Kleene. The targets that people use:
#
#   all (the default)  the program and the libraries, under build/
#   setup              first installs the Debian packages that the other targets named need
#   demo               builds, and runs an example
#   test               the suite and the proofs; ONLY=imp picks the suites under tests/imp
#   install, uninstall, dist, clean
#   web, playground    the playground's files, under build/web; and a server for them on loopback
#   proofs, verify FILE=x.v
#   bench, fuzz, sanitize, lint, format, test-threads, test-latex, test-pages, test-web, test-install

# kleene.h states the version.
version_part = $(shell sed -n 's/^.define KLEENE_VERSION_$(1) //p' include/kleene.h)
VERSION := $(call version_part,MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)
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
CORES := $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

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
DEBIAN_NPM := $(if $(shell command -v npm),,nodejs npm)
DEBIAN_test-pages := chromium fonts-dejavu-core $(DEBIAN_NPM)
DEBIAN_web := emscripten gnulib libz3-dev $(DEBIAN_NPM)
DEBIAN_playground := $(DEBIAN_web)
DEBIAN_test-web := $(DEBIAN_web) $(DEBIAN_test-pages)
DEBIAN_test-install := git clang coq man-db

OTHER_GOALS := $(filter-out setup,$(MAKECMDGOALS))

ifneq ($(filter setup,$(MAKECMDGOALS)),)

# The rest of this file asks pkg-config what is installed, so it is read afresh afterwards.
.PHONY: setup $(OTHER_GOALS)
$(OTHER_GOALS): setup
	@:
setup:
	@.setup/install $(sort $(DEBIAN_build) $(foreach goal,$(OTHER_GOALS),$(DEBIAN_$(goal))))
	@$(if $(OTHER_GOALS),$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(CORES)) $(OTHER_GOALS))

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

ALL_SOURCES := $(filter-out src/web/%,$(call under,src,*.c))
# Everything that calls Z3 is in src/reason/z3; src/reason/without_z3.c stands in for it.
# The manual describes the whole product.
NEED_Z3 := src/reason/z3/% tests/reason/z3/% tests/docs/%
LEFT_OUT := $(if $(filter yes,$(Z3)),src/reason/without_z3.c,$(NEED_Z3))
SOURCES := $(filter-out $(LEFT_OUT),$(ALL_SOURCES))
LIBRARY_SOURCES := $(filter-out src/cli/%,$(SOURCES))
# Files that the library carries inside it: src/render/page/chain.js is page_chain_js[].
ASSETS := $(wildcard src/render/page/*.html src/render/page/*.css src/render/page/*.js \
                     src/render/page/*.tex)
TEST_SOURCES := $(filter-out $(LEFT_OUT),$(call under,tests,test_*.c))
SUPPORT_SOURCES := $(filter-out $(LEFT_OUT) tests/bench/% tests/fuzz/% tests/install/% $(TEST_SOURCES), \
                                $(call under,tests,*.c))

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES)) $(patsubst %,$(BUILD)/obj/%.o,$(ASSETS))
INNER_OBJECTS := $(LIBRARY_OBJECTS) \
                 $(call objects,$(filter-out src/cli/main.c $(LIBRARY_SOURCES),$(SOURCES)))
TESTS := $(patsubst %.c,$(BUILD)/%,$(filter tests/$(ONLY)%,$(TEST_SOURCES)))

# ---- The system ---------------------------------------------------------------------------------

# Building and installing keep to POSIX's tools and to GNU make 3.81, which is what Apple ships.
SYSTEM ?= $(shell uname -s)
ifeq ($(SYSTEM),Darwin)
shared_name = libkleene$(1).dylib
# _XOPEN_SOURCE alone hides the count of cores and the terminal's size.
SYSTEM_FLAGS := -D_DARWIN_C_SOURCE
SYSTEM_LIBS := -liconv
DROP_UNUSED_LIBS := -Wl,-dead_strip_dylibs
SHARED_FLAGS = -dynamiclib -install_name @rpath/$(SHARED_ABI) -compatibility_version $(ABI) \
               -current_version $(VERSION) -Wl,-headerpad_max_install_names
# Apple's `ld -r` makes the hidden names local by itself.
LOCALIZE := :
# A program looks for a library where the library says that it is.
RECORD_LOCATION = install_name_tool -id "$(LIBDIR)/$(SHARED_ABI)" "$(DESTDIR)$(LIBDIR)/$(SHARED)"
else
shared_name = libkleene.so$(1)
SYSTEM_FLAGS := -D_DEFAULT_SOURCE
DROP_UNUSED_LIBS := -Wl,--as-needed
SHARED_FLAGS = -shared -Wl,-soname,$(SHARED_ABI)
LOCALIZE := $(OBJCOPY) --localize-hidden
endif

SHARED := $(call shared_name,.$(VERSION))
SHARED_ABI := $(call shared_name,.$(ABI))
SHARED_LINKS := $(SHARED_ABI) $(call shared_name,)

# ---- Flags --------------------------------------------------------------------------------------

LIBRARY_PACKAGES := gmp libutf8proc jansson $(if $(filter yes,$(Z3)),z3)
PACKAGES := $(LIBRARY_PACKAGES) libedit
PACKAGE_FLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
libs = $(shell $(PKG_CONFIG) --libs $(1) 2>/dev/null) $(SYSTEM_LIBS) -pthread -lm
LIBRARY_LIBS := $(call libs,$(LIBRARY_PACKAGES))
LIBS := $(DROP_UNUSED_LIBS) $(call libs,$(PACKAGES))

LANGUAGE_FLAGS := -std=c11 -D_XOPEN_SOURCE=700 $(SYSTEM_FLAGS) -Iinclude -Isrc -Itests \
                  $(PACKAGE_FLAGS)
# Closures call their continuations directly only where the compiler makes jumps of those calls.
OPTIMISED := $(filter -O2 -O3 -Os -Ofast,$(lastword $(filter -O%,$(CFLAGS))))
INSTRUMENTED := $(filter -fsanitize% -finstrument% -fprofile% --coverage -pg -fno-inline \
                         -fno-optimize-sibling-calls -fstack-protector-all,$(CFLAGS))
TAIL_CALLS := $(if $(OPTIMISED),$(if $(INSTRUMENTED),,-DKLEENE_TAIL_CALLS))
COMPILE := $(CC) $(LANGUAGE_FLAGS) $(TAIL_CALLS) -Wall -Wswitch-enum -fPIC -fvisibility=hidden \
           -pthread $(CPPFLAGS) $(CFLAGS)
STRICT := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
          -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wswitch-enum -Werror

# ---- Building -----------------------------------------------------------------------------------

.PHONY: all demo clean test sanitize proofs verify fuzz bench lint format test-threads test-latex \
        lint-headers test-pages test-install install uninstall dist FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/kleene $(BUILD)/libkleene.a $(BUILD)/$(SHARED)

# $(call record,TEXT) rewrites the target only when TEXT changes, and so rebuilds what depends on it.
record = @mkdir -p $(@D); echo $(1) | cmp -s - $@ || echo $(1) >$@

$(BUILD)/flags: FORCE
	$(call require,$(CC) --version && $(PKG_CONFIG) --exists $(PACKAGES),build)
	$(call record,$(COMPILE))

# With Z3=no, or with a source file gone, the objects are only linked again.
$(BUILD)/linked: FORCE
	$(call record,$(LDFLAGS) $(LIBS) $(SOURCES) $(SUPPORT_SOURCES))

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(COMPILE) -MMD -MP -c $< -o $@

ASSET_AS_C = { echo 'const unsigned char page_$(subst .,_,$*)[] = {'; \
               od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; }

$(BUILD)/obj/src/render/page/%.o: src/render/page/% $(BUILD)/flags
	@mkdir -p $(@D)
	@$(ASSET_AS_C) | $(COMPILE) -x c -c - -o $@

$(BUILD)/inner.a: $(INNER_OBJECTS)
$(BUILD)/support.a: $(call objects,$(SUPPORT_SOURCES))
$(BUILD)/inner.a $(BUILD)/support.a: $(BUILD)/linked
	@rm -f $@
	@$(AR) qcs $@ $(filter %.o,$^)

$(BUILD)/kleene: $(call objects,src/cli/main.c) $(BUILD)/inner.a
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

# One object, so that the inner names can be made local to it.
$(BUILD)/libkleene.a: $(LIBRARY_OBJECTS) $(BUILD)/linked
	@echo "  AR  $@"
	@$(CC) $(CFLAGS) -r -nostdlib $(filter %.o,$^) -o $(BUILD)/libkleene.o
	@$(LOCALIZE) $(BUILD)/libkleene.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/libkleene.o

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS) $(BUILD)/linked
	@echo "  LD  $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $(SHARED_FLAGS) $(filter %.o,$^) $(LIBRARY_LIBS) -o $@
	@for link in $(SHARED_LINKS); do ln -sf $(SHARED) $(BUILD)/$$link || exit 1; done

demo: $(BUILD)/kleene
	@echo
	@grep -v '^//' examples/factorial.imp
	@echo
	$(BUILD)/kleene run examples/factorial.imp x=25
	@echo
	$(BUILD)/kleene approx examples/factorial.imp x=0..4

clean:
	rm -rf $(BUILD)

# ---- The playground -----------------------------------------------------------------------------

# $(BUILD)/web is what a host serves. All else that it takes, npm's packages too, is in WEB_WORK.
WEB_WORK := $(BUILD)/web-work
MINI_GMP ?= /usr/share/gnulib/lib
PORT ?= 8000
# Debian's emcc does not find its own JavaScript packages.
EMCC ?= NODE_PATH=/usr/share/nodejs emcc

WEB_SOURCES := $(filter-out src/cli/% src/reason/without_z3.c src/reason/z3/watchdog.c \
                            src/support/advice.c,\
                            $(call under,src,*.c))
WEB_OBJECTS := $(patsubst %,$(WEB_WORK)/obj/%.o,$(WEB_SOURCES:.c=) $(ASSETS) mini-gmp)
WEB_COMPILE := $(EMCC) -std=c11 -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -Iinclude -Isrc \
               -Isrc/web/stand_ins -isystem $(WEB_WORK)/include -O2 -Wall
WEB_EXPORTS := _malloc,_free,_kleene_question_new,_web_ask,_web_decode
# The worker supplies the undefined names, so it needs them whole, which they are up to -O1.
WEB_LINK := -O1 --no-entry -sMODULARIZE -sEXPORT_NAME=createEngine -sENVIRONMENT=worker \
            -sFILESYSTEM=0 -sWASM_BIGINT -sEXPORTED_FUNCTIONS=$(WEB_EXPORTS) -sASSERTIONS=0 \
            -sTOTAL_STACK=16MB -sINITIAL_MEMORY=32MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB \
            -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0

.PHONY: web playground test-web

# Only these headers may be seen, and not the rest of the system's.
$(WEB_WORK)/flags: FORCE
	$(call require,command -v emcc && command -v npm && test -f $(MINI_GMP)/mini-gmp.c && \
	               $(PKG_CONFIG) --exists z3 libutf8proc jansson,web)
	@mkdir -p $(WEB_WORK)/include
	@cp -p $(MINI_GMP)/mini-gmp.h $(foreach name,z3 libutf8proc jansson,\
	    $(shell $(PKG_CONFIG) --variable=includedir $(name))/$(name:lib%=%)*.h) $(WEB_WORK)/include
	$(call record,$(WEB_COMPILE))

$(WEB_WORK)/linked: FORCE
	$(call record,$(WEB_LINK) $(WEB_SOURCES))

$(WEB_WORK)/obj/src/reason/z3/solver.o: RENAME := \
    $(foreach name,is_built_in satisfy solve_horn,-Dsolver_$(name)=z3_solver_$(name))
$(WEB_WORK)/obj/%.o: %.c $(WEB_WORK)/flags
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(WEB_COMPILE) $(RENAME) -MMD -MP -c $< -o $@

$(WEB_WORK)/obj/src/render/page/%.o: src/render/page/% $(WEB_WORK)/flags
	@mkdir -p $(@D)
	@$(ASSET_AS_C) >$@.c && $(WEB_COMPILE) -c $@.c -o $@

$(WEB_WORK)/obj/mini-gmp.o: $(WEB_WORK)/flags
	@mkdir -p $(@D)
	@$(WEB_COMPILE) -w -DNDEBUG -c $(MINI_GMP)/mini-gmp.c -o $@

$(WEB_WORK)/engine.js: $(WEB_OBJECTS) $(WEB_WORK)/linked
	@echo "  LD  $@"
	@$(EMCC) $(WEB_LINK) $(WEB_OBJECTS) -o $@
	@! grep -o 'missing function: [A-Za-z0-9_]*' $@ | \
	    grep -vE ': (host_.*|Z3_.*|utf8proc_category|utf8proc_charwidth)$$'

$(WEB_WORK)/package-lock.json: src/web/package.json src/web/package-lock.json | $(WEB_WORK)/flags
	@cp $^ $(@D)
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error

# Node finds packages only above a script, so the scripts go to the packages.
web: $(WEB_WORK)/engine.js $(WEB_WORK)/package-lock.json
	@rm -rf $(WEB_WORK)/src && mkdir $(WEB_WORK)/src && cp -R src/web $(WEB_WORK)/src
	@node $(WEB_WORK)/src/web/assemble.js $(WEB_WORK) $(BUILD)/web $(MINI_GMP)

playground: web
	@node src/web/serve.js $(BUILD)/web $(PORT)

# ---- Installing ---------------------------------------------------------------------------------

SHARE := $(DATADIR)/kleene
COMPLETION := $(DATADIR)/bash-completion/completions/kleene

# $(call put,MODE,FILE,DESTINATION)
put = (umask 022 && mkdir -p "$$(dirname "$(DESTDIR)$(3)")") && install -m $(1) $(2) "$(DESTDIR)$(3)"

install: all
	@echo "Installing under $(DESTDIR)$(PREFIX)"
	@$(call put,755,$(BUILD)/kleene,$(BINDIR)/kleene)
	@$(call put,644,include/kleene.h,$(INCLUDEDIR)/kleene.h)
	@$(call put,644,$(BUILD)/libkleene.a,$(LIBDIR)/libkleene.a)
	@$(call put,644,$(BUILD)/$(SHARED),$(LIBDIR)/$(SHARED))
	@$(RECORD_LOCATION)
	@for link in $(SHARED_LINKS); do ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$$link" || exit 1; done
	@printf '%s\n' 'prefix=$(PREFIX)' 'Name: kleene' 'Version: $(VERSION)' \
	    'Description: Denotational semantics by closures and Kleene iteration' \
	    'Cflags: -I"$(INCLUDEDIR)"' 'Libs: -L"$(LIBDIR)" -lkleene' \
	    'Libs.private: $(strip $(LIBRARY_LIBS))' >$(BUILD)/kleene.pc
	@$(call put,644,$(BUILD)/kleene.pc,$(LIBDIR)/pkgconfig/kleene.pc)
	@$(call put,644,docs/kleene.1,$(DATADIR)/man/man1/kleene.1)
	@$(call put,644,src/cli/completion.bash,$(COMPLETION))
	@for file in $(call under,examples proofs docs,*.*) proofs/check proofs/verify; do \
	    mode=644; [ ! -x $$file ] || mode=755; \
	    $(call put,$$mode,$$file,$(SHARE)/$$file) || exit 1; done

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/kleene" "$(DESTDIR)$(INCLUDEDIR)/kleene.h" \
	    "$(DESTDIR)$(DATADIR)/man/man1/kleene.1" "$(DESTDIR)$(COMPLETION)" \
	    $(foreach file,libkleene.a $(SHARED_LINKS) $(SHARED) pkgconfig/kleene.pc,\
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

# Coq uses one core, so it starts first, while the compiler has work for the others.
test: $(if $(filter $(BUILD)/tests/proofs/%,$(TESTS)),proofs) $(TESTS) $(BUILD)/kleene
	@KLEENE=$(abspath $(BUILD)/kleene) KLEENE_PROOFS=$(abspath build/proofs) \
	    tests/run $(or $(patsubst -j%,%,$(filter -j%,$(MAKEFLAGS))),$(CORES)) $(TESTS)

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
	@FLAGS='$(LANGUAGE_FLAGS)' LIBS='$(LIBS)' \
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

test-web: web $(BUILD)/kleene
	$(call require,command -v chromium,test-web)
	@tests/web/run $(abspath $(BUILD)/kleene) $(abspath $(BUILD)/web) $(abspath $(WEB_WORK)) $(ONLY)

test-install: dist
	@tests/install/run $(abspath $(BUILD)/kleene-$(VERSION).tar.gz)

FILES ?= $(call under,src include tests examples,*.[ch])
SCRIPTS = $(shell grep -rlE '^\#!.*(/| )(ba)?sh$$' .ci .setup proofs tests examples) \
          $(call under,src,*.bash)

format:
	clang-format -i $(FILES)

# One name has one meaning: all the headers can be included together.
lint-headers:
	@printf '#include "%s"\n' $(filter-out src/web/stand_ins/%,$(call under,src include,*.h)) | \
	    $(CC) $(LANGUAGE_FLAGS) $(STRICT) -fsyntax-only -x c -

# FILES="a.c b.c" checks just those. Some of gcc's warnings need its optimiser; none of clang's do.
lint:
	$(call require,clang-tidy --version && clang-format --version && clang --version,lint)
	@clang-format --dry-run -Werror $(FILES)
	@echo $(filter src/%.c,$(FILES)) | xargs -r -n 1 -P $(CORES) sh -c \
	    'gcc "$$@" -O2 -S -o /dev/null && clang "$$@" -O2 -fsyntax-only' sh \
	    $(LANGUAGE_FLAGS) $(STRICT)
	@echo $(filter %.c,$(FILES)) | tr ' ' '\n' | xargs -P $(CORES) -I{} \
	    clang-tidy --quiet {} -- $(LANGUAGE_FLAGS) -fno-caret-diagnostics
ifeq ($(origin FILES),file)
	@$(MAKE) lint-headers
	tests/layers
	shellcheck $(SCRIPTS)
	flake8 --max-line-length 100 tests
endif

-include $(call under,$(BUILD)/obj $(WEB_WORK)/obj,*.d)

endif
