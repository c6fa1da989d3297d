# `make` builds build/liofs; `make deps test` runs the tests. docs/development.md has the rest.

VERSION := $(shell sed -n 's/^.define LIOFS_VERSION "\(.*\)"/\1/p' include/liofs/liofs.h)

CFLAGS ?= -O2
OBJCOPY ?= objcopy
PREFIX ?= /usr/local
BUILD ?= build

STANDARD := -std=c11 -pedantic -Wall -Wextra
INCLUDES := -Iinclude -Isrc
COMPILE = $(CC) $(STANDARD) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP

# A recipe prints one short line; `make V=1` prints the commands instead.
ifeq ($(V),1)
say :=
else
say = @$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,printf '%-4s %s\n' $(1) $(2);)
endif

CLI_SOURCES := $(filter-out src/cli/main.c,$(wildcard src/cli/*.c))
LIBRARY_SOURCES := $(filter-out src/cli/% src/web/%,$(wildcard src/*/*.c src/*/*/*.c))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/viewer.o

.PHONY: all playground playground-deps libraries install uninstall dist clean
.DELETE_ON_ERROR:

all: $(BUILD)/liofs

$(BUILD)/liofs: $(BUILD)/src/cli/main.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,LINK,$@) $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(call say,CC,$<) $(COMPILE) -c -o $@ $<

# `--html` writes the viewer into each page, so the library holds it as bytes.
bytes_of = echo 'const unsigned char $(1)[] = {'; od -An -v -tu1 $(2) | sed 's/[0-9][0-9]*/&,/g'; echo '0};'
$(BUILD)/viewer.c: src/web/viewer.css src/web/viewer.js
	@mkdir -p $(@D)
	$(call say,GEN,$@) { $(call bytes_of,VIEWER_CSS,src/web/viewer.css); $(call bytes_of,VIEWER_JS,src/web/viewer.js); } > $@

$(BUILD)/viewer.o: $(BUILD)/viewer.c
	$(call say,CC,$<) $(COMPILE) -c -o $@ $<

# --- The playground: the same library, as WebAssembly, inside one page ---

WASM_CC ?= clang
WASM_FLAGS := --target=wasm32-wasi -O2
WASM_LINK := -mexec-model=reactor -Wl,--stack-first,-z,stack-size=2097152,--strip-all

playground: $(BUILD)/playground/index.html

playground-deps:
	@tests/install-packages.sh clang lld wasi-libc libclang-rt-14-dev-wasm32

$(BUILD)/playground/liofs.wasm: src/web/wasm.c $(LIBRARY_SOURCES) $(BUILD)/viewer.c $(wildcard include/*/*.h src/*/*.h src/*/*/*.h src/*/*.def)
	@mkdir -p $(@D)
	$(WASM_CC) $(WASM_FLAGS) $(STANDARD) $(INCLUDES) $(WASM_LINK) -o $@ $(filter %.c,$^)

$(BUILD)/playground/index.html: $(BUILD)/playground/liofs.wasm $(wildcard src/web/* examples/*.lio examples/*/*.lio examples/*/*.imp)
	src/web/assemble.sh $< $(filter examples/%,$^) > $@

# --- The libraries, and installing ---

libraries: $(BUILD)/libliofs.a $(BUILD)/libliofs-cli.a

$(BUILD)/libliofs.a: $(LIBRARY_OBJECTS)
$(BUILD)/libliofs-cli.a: $(CLI_OBJECTS)

# An archive holds one object, in which every symbol but liofs_* is local. That takes real code,
# not the bytecode of link-time optimisation.
$(LIBRARY_OBJECTS) $(CLI_OBJECTS): COMPILE += -fno-lto
$(BUILD)/lib%.a:
	$(CC) $(filter -m%,$(CFLAGS)) -r -nostdlib -o $(@:.a=.o) $^
	$(OBJCOPY) --wildcard --keep-global-symbol='liofs_*' $(@:.a=.o)
	rm -f $@
	$(AR) rcs $@ $(@:.a=.o)

# Each is SOURCE:DESTINATION.
INSTALLED := \
	$(BUILD)/libliofs.a:lib/libliofs.a \
	$(BUILD)/libliofs-cli.a:lib/libliofs-cli.a \
	docs/liofs.1:share/man/man1/liofs.1 \
	src/share/completion.bash:share/bash-completion/completions/liofs \
	src/share/vim/syntax/liofs.vim:share/vim/vimfiles/syntax/liofs.vim \
	src/share/vim/ftdetect/liofs.vim:share/vim/vimfiles/ftdetect/liofs.vim \
	$(foreach file,$(wildcard include/liofs/*.h),$(file):$(file)) \
	$(foreach file,$(wildcard examples/*.* examples/*/*.*),$(file):share/liofs/$(file)) \
	$(foreach file,LICENSE README.md $(wildcard docs/*.md docs/*.png),$(file):share/doc/liofs/$(file))
TARGET = $(DESTDIR)$(PREFIX)

install: all libraries
	install -d "$(TARGET)/bin" "$(TARGET)/lib/pkgconfig"
	install -m 755 $(BUILD)/liofs "$(TARGET)/bin/liofs"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@VERSION@|$(VERSION)|' -e '/^prefix=/s/ /\\ /g' \
		src/share/liofs.pc.in > "$(TARGET)/lib/pkgconfig/liofs.pc"
	chmod 644 "$(TARGET)/lib/pkgconfig/liofs.pc"
	@for pair in $(INSTALLED); do \
		to="$(TARGET)/$${pair#*:}"; \
		install -d "$${to%/*}" && install -m 644 "$${pair%%:*}" "$$to" || exit 1; \
	done

uninstall:
	rm -f "$(TARGET)/bin/liofs" "$(TARGET)/lib/pkgconfig/liofs.pc"
	@for pair in $(INSTALLED); do rm -f "$(TARGET)/$${pair#*:}" || exit 1; done
	@for folder in include/liofs share/liofs share/doc/liofs; do \
		[ ! -d "$(TARGET)/$$folder" ] || find "$(TARGET)/$$folder" -depth -type d -empty -exec rmdir {} ';'; \
	done

dist:
	rm -rf $(BUILD)/liofs-$(VERSION)
	mkdir -p $(BUILD)/liofs-$(VERSION)
	cp -R Makefile README.md LICENSE include src tests examples docs .clang-format .clang-tidy $(BUILD)/liofs-$(VERSION)
	tar -C $(BUILD) -czf $(BUILD)/liofs-$(VERSION).tar.gz liofs-$(VERSION)
	rm -rf $(BUILD)/liofs-$(VERSION)

include tests/tests.mk

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
