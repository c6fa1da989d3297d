# `make` builds build/liofs; `make deps test` runs the tests. docs/development.md has the rest.
# This must work with what macOS has: GNU make 3.81, and POSIX tools without GNU options.

VERSION := $(shell sed -n 's/^.define LIOFS_VERSION "\(.*\)"/\1/p' include/liofs/liofs.h)

CFLAGS ?= -O2
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
BUILD ?= build

MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
LIOFS := $(BUILD)/liofs$(if $(strip $(foreach system,mingw cygwin msys windows,$(findstring $(system),$(MACHINE)))),.exe)

STANDARD := -std=c11 -pedantic -Wall -Wextra
INCLUDES := -Iinclude -Isrc
COMPILE = $(CC) $(STANDARD) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP

# A recipe prints one short line; `make V=1` prints the commands instead.
ifeq ($(V),1)
say :=
else
say = @$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,printf '%-4s %s\n' $(1) $(2);)
endif
MAKEFLAGS += --no-print-directory

quote = '$(subst ','\'',$(1))'

CLI_SOURCES := $(filter-out src/cli/main.c,$(wildcard src/cli/*.c))
LIBRARY_SOURCES := $(filter-out src/cli/% src/web/%,$(wildcard src/*/*.c src/*/*/*.c))
# What a plain run never calls is linked last, so that start-up maps fewer pages.
TOOLS := $(addsuffix /%,$(addprefix src/,embed eval/edits explain imp leaks teach))
LIBRARY_SOURCES := $(filter-out $(TOOLS),$(LIBRARY_SOURCES)) $(filter $(TOOLS),$(LIBRARY_SOURCES))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/embedded.o

.PHONY: all playground playground-deps libraries install uninstall dist clean
.DELETE_ON_ERROR:

all: $(LIOFS)

$(LIOFS): $(BUILD)/src/cli/main.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,LINK,$@) $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(call say,CC,$<) $(COMPILE) -c -o $@ $<

# Pairing the loop's stores into vector ones makes the loads after them stall.
$(BUILD)/src/eval/evaluator.o: COMPILE += -fno-tree-slp-vectorize

# The library holds the prelude, and the viewer that `--html` writes into each page, as bytes.
bytes_of = echo 'const unsigned char $(1)[] = {'; od -An -v -tu1 $(2) | sed 's/[0-9][0-9]*/&,/g'; echo '0};'
VIEWER_SCRIPTS := $(addprefix src/web/,viewer-parts.js viewer-diagrams.js viewer-panels.js viewer.js)
$(BUILD)/embedded.c: src/web/viewer.css $(VIEWER_SCRIPTS) src/core/prelude.lio
	@mkdir -p $(@D)
	$(call say,GEN,$@) { $(call bytes_of,VIEWER_CSS,src/web/viewer.css); $(call bytes_of,VIEWER_JS,$(VIEWER_SCRIPTS)); \
		$(call bytes_of,PRELUDE_TEXT,src/core/prelude.lio); } > $@

$(BUILD)/embedded.o: $(BUILD)/embedded.c
	$(call say,CC,$<) $(COMPILE) -c -o $@ $<

# --- The playground: the same library, as WebAssembly, inside one page ---

WASM_CC ?= clang
WASM_CFLAGS ?= -O2
WASM = $(WASM_CC) --target=wasm32-wasi $(WASM_CFLAGS)
WASM_LINK := -mexec-model=reactor -Wl,--stack-first,-z,stack-size=2097152,--strip-all
WASM_SOURCES := $(wildcard src/web/*.c) src/cli/directive.c src/cli/lines.c $(LIBRARY_SOURCES)
WASM_OBJECTS := $(WASM_SOURCES:%.c=$(BUILD)/wasm/%.o) $(BUILD)/wasm/embedded.o
PAGE := $(BUILD)/playground/index.html
PAGE_FILES := README.md $(wildcard docs/*.md) \
	$(filter-out examples/assignment/%,$(wildcard $(foreach ending,lio imp rules,examples/*.$(ending) examples/*/*.$(ending))))

playground: $(PAGE)

playground-deps:
	@tests/install-packages.sh clang lld wasi-libc libclang-rt-14-dev-wasm32

$(BUILD)/wasm/%.o: %.c
	@mkdir -p $(@D)
	$(call say,WASM,$<) $(WASM) $(STANDARD) $(INCLUDES) -MMD -MP -c -o $@ $<

$(BUILD)/wasm/embedded.o: $(BUILD)/embedded.c
	@mkdir -p $(@D)
	$(call say,WASM,$<) $(WASM) $(STANDARD) -c -o $@ $<

$(BUILD)/playground/liofs.wasm: $(WASM_OBJECTS)
	@mkdir -p $(@D)
	$(call say,LINK,$@) $(WASM) $(WASM_LINK) -o $@ $^

$(PAGE): $(BUILD)/playground/liofs.wasm $(wildcard src/web/*) $(PAGE_FILES)
	$(call say,GEN,$@) src/web/assemble.sh $< $(PAGE_FILES) > $@

# --- The libraries, and installing ---

ARCHIVES := $(BUILD)/libliofs.a $(BUILD)/libliofs-cli.a

# Without an archiver they are skipped, which is a failure here but not for `install`.
libraries: $(ARCHIVES)
	@for archive in $^; do test -f $$archive || exit 1; done

$(BUILD)/libliofs.a: $(LIBRARY_OBJECTS)
$(BUILD)/libliofs-cli.a: $(CLI_OBJECTS)

# Hiding an archive's internal symbols takes real code, not the bytecode of link-time optimisation.
$(LIBRARY_OBJECTS) $(CLI_OBJECTS): COMPILE += -fno-lto
$(ARCHIVES):
	$(call say,AR,$@) LINKER=$(call quote,$(CC) $(filter -m% --target=% -fuse-ld=%,$(CFLAGS) $(LDFLAGS))) \
		OBJCOPY=$(call quote,$(OBJCOPY)) AR=$(call quote,$(AR)) src/make/archive.sh $@ $^

# Each is SOURCE:DESTINATION.
INSTALLED := \
	$(LIOFS):bin/$(notdir $(LIOFS)) \
	$(BUILD)/libliofs.a:lib/libliofs.a \
	$(BUILD)/libliofs-cli.a:lib/libliofs-cli.a \
	docs/liofs.1:share/man/man1/liofs.1 \
	src/share/completion.bash:share/bash-completion/completions/liofs \
	src/share/vim/syntax/liofs.vim:share/vim/vimfiles/syntax/liofs.vim \
	src/share/vim/ftdetect/liofs.vim:share/vim/vimfiles/ftdetect/liofs.vim \
	$(foreach file,$(wildcard include/liofs/*.h),$(file):$(file)) \
	$(foreach file,$(wildcard examples/*.* examples/*/*.*),$(file):share/liofs/$(file)) \
	$(foreach file,LICENSE README.md $(wildcard docs/*.md docs/*.png),$(file):share/doc/liofs/$(file))

# make reads '$HOME/x' as $(H)OME/x, so a $ that is not in $$, $(...) or ${...} is refused.
OPEN := (
has_stray_dollar = $(findstring $$,$(subst $${,,$(subst $$$(OPEN),,$(subst $$$$,,$(value $(1))))))
folder = $(if $(call has_stray_dollar,$(1)),$(error $(1) has a $$: write $$$$ for the character or $$(NAME) for a variable))$(call quote,$($(1)))

install: $(LIOFS) $(ARCHIVES)
install uninstall:
	$(call say,$(if $(filter install,$@),COPY,RM),$(call folder,DESTDIR)$(call folder,PREFIX)) \
		src/make/install.sh $@ $(call folder,DESTDIR) $(call folder,PREFIX) $(VERSION) $(INSTALLED)

RELEASE := liofs-$(VERSION)
HAS_WASM_TOOLS = $(shell mkdir -p $(BUILD) && printf '\043include <stdlib.h>\n' | \
	$(WASM) $(WASM_LINK) -x c -o $(BUILD)/can-wasm - 2>/dev/null && command -v base64)

dist:
	@rm -rf $(BUILD)/$(RELEASE) && mkdir -p $(BUILD)/$(RELEASE) && \
		cp -R Makefile README.md LICENSE include src tests examples docs .clang-format .clang-tidy $(BUILD)/$(RELEASE)
	@$(if $(HAS_WASM_TOOLS),$(MAKE) playground && cp $(PAGE) $(BUILD)/$(RELEASE)/docs/playground.html,\
		echo 'Left out docs/playground.html: it needs the tools that `make playground-deps` installs.')
	$(call say,TAR,$(BUILD)/$(RELEASE).tar.gz) cd $(BUILD) && tar -czf $(RELEASE).tar.gz $(RELEASE) && rm -rf $(RELEASE)

include tests/tests.mk

clean:
	$(call say,RM,$(BUILD)) rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d $(BUILD)/wasm/*/*/*/*.d)
