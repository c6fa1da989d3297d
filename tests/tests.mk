# Tests. They run from the top of the tree.

TEST_SOURCES := $(wildcard tests/support/*.c tests/unit/*.c tests/property/*.c tests/conformance/*.c)
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)
GOLDEN_PROGRAMS := $(wildcard $(foreach folder,examples examples/* tests/golden/*,$(folder)/*.lio $(folder)/*.imp))
# Counting edges costs little, and lets libFuzzer use the same objects.
SANITIZE := -O1 -g1 -DLIOFS_NO_HINTS -fsanitize=address,undefined -fno-sanitize-recover=all \
	-fsanitize-coverage=inline-8bit-counters,pc-table
SANITIZED = BUILD=$(BUILD)/sanitized CC=$(call quote,$(CLANG)) CFLAGS='$(SANITIZE)'
CLANG ?= clang

.PHONY: deps test test-unit test-golden test-cli test-limits sanitized test-sanitized test-collecting test-install
.PHONY: test-browser test-docs update-golden mutants bench fuzz fuzz-targets test-fuzz
.PHONY: platform-deps test-platforms test-bare test-32 test-windows

deps:
	@tests/install-packages.sh libcriterion-dev pkg-config

test: test-golden test-cli test-limits test-docs test-unit

# No process of a test needs this many seconds of CPU time, so one that loops is ended early. Unlike a
# limit by the clock, this holds on a busy machine too.
CPU_SECONDS ?= 60
bounded = ulimit -t $(CPU_SECONDS) 2>/dev/null;

# --- Golden outputs. These need only a POSIX shell. ---

# $(call goldens,LOG,ARGUMENTS) runs `liofs test`, and shows all but the lines of those that pass.
goldens = $(bounded) $(LIOFS) test $(2) > $(BUILD)/$(1).log; status=$$?; grep -v '^ok ' $(BUILD)/$(1).log; exit $$status

test-golden: $(LIOFS)
	$(call say,TEST,'golden outputs') $(call goldens,golden,--exact $(filter-out $(GOLDENS_LEFT_OUT),$(GOLDEN_PROGRAMS)))
	$(call say,TEST,tests/released) $(call goldens,released,tests/released)
	$(call say,TEST,tests/cli/sessions.sh) $(bounded) tests/cli/sessions.sh $(LIOFS)

update-golden: $(LIOFS)
	$(call say,GEN,'golden outputs') $(call goldens,golden,--update --exact $(GOLDEN_PROGRAMS))
	$(call say,GEN,transcripts) tests/cli/sessions.sh $(LIOFS) --update

# --- Scripts. Each file of tests/cli/ that starts with #! is a test, and is given the command's path. ---

SCRIPTS := $(basename $(notdir $(shell awk 'FNR == 1 && /^.!\// { print FILENAME }' tests/cli/*.sh)))
SCRIPT_TESTS := $(patsubst %,test-cli-%,$(filter-out sessions,$(SCRIPTS)))
.PHONY: $(SCRIPT_TESTS)

HAS_GNU_TOOLS = $(shell test -c /dev/full && command -v bash >/dev/null && \
	head --version 2>&1 | grep -q coreutils && sed --version 2>&1 | grep -q '^sed .GNU' && echo yes)
with_gnu_tools = $(if $(HAS_GNU_TOOLS),$(call say,TEST,$(1)) $(bounded) bash $(1) $(2),\
	@echo 'Skipped $(1): it needs bash, GNU coreutils, GNU sed and /dev/full.')

test-cli: $(filter-out test-cli-limits,$(SCRIPT_TESTS))
test-limits: test-cli-limits

$(SCRIPT_TESTS): test-cli-%: $(LIOFS)
	$(call with_gnu_tools,tests/cli/$*.sh,$(LIOFS))

test-docs: $(LIOFS) $(ARCHIVES)
	@$(MAKE) -s install DESTDIR= PREFIX=$(BUILD)/installed
	$(call with_gnu_tools,tests/docs.sh,$(BUILD)/installed $(DOCS_OPTIONS))

# --- Criterion ---

PKG_CONFIG ?= pkg-config
CRITERION_CFLAGS = $(shell $(PKG_CONFIG) --cflags criterion 2>/dev/null)
CRITERION_LIBS = $(shell $(PKG_CONFIG) --libs criterion 2>/dev/null || echo -lcriterion)

$(TEST_OBJECTS): INCLUDES += -Itests $(CRITERION_CFLAGS)
# Optimising Criterion's macros takes longer than running them.
$(filter %_test.o,$(TEST_OBJECTS)): COMPILE += -O0

# The wraps let tests/unit/memory_test.c make any allocation fail. Apple's linker has none.
WRAPS := -Wl,--wrap=realloc,--wrap=calloc
CAN_WRAP = $(shell echo 'int main(void) { return 0; }' | \
	$(CC) $(LDFLAGS) $(WRAPS) -x c -o $(BUILD)/can-wrap - 2>/dev/null && echo yes)

$(BUILD)/run-tests: $(TEST_OBJECTS) $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,LINK,$@) $(CC) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(if $(CAN_WRAP),$(WRAPS) $^,$(filter-out %/unit/memory_test.o,$^)) $(CRITERION_LIBS)

# Criterion passes a test that leaks unless the sanitizer aborts, and has no overall time limit.
# A test makes thousands of small runs, and the default quarantine would give each of them fresh pages.
TIMEOUT = $(shell command -v timeout || command -v gtimeout)
test-unit: $(BUILD)/run-tests
	$(if $(CAN_WRAP),,@echo 'Skipped tests/unit/memory_test.c: it needs a linker with --wrap.')
	$(if $(TIMEOUT),,@echo 'Skipped the time limit on $<: it needs timeout.')
	$(call say,TEST,$<) $(bounded) ASAN_OPTIONS=abort_on_error=1:quarantine_size_mb=16 \
		$(if $(TIMEOUT),$(call quote,$(TIMEOUT)) 600) $<

# --- Other builds, and other platforms ---

sanitized:
	@$(MAKE) $(SANITIZED) all

test-sanitized: sanitized
	@$(MAKE) $(SANITIZED) test-golden $(filter-out %-limits %-levels,$(SCRIPT_TESTS)) test-unit

# What is left out builds a deep stack or spends whole budgets, with a collection at every move.
# Only the golden tests run under the sanitizers too, which would triple the time of the others.
COLLECT_ALWAYS := CPPFLAGS=-DLIOFS_COLLECT_ALWAYS
test-collecting: sanitized $(LIOFS)
	@$(MAKE) $(SANITIZED) $(COLLECT_ALWAYS) BUILD=$(BUILD)/collecting-sanitized BORROW_FROM=$(BUILD)/sanitized \
		GOLDENS_LEFT_OUT='%/stops/waiting.lio %/structured.lio' SESSIONS_LEFT_OUT=step-endless test-golden
	@$(MAKE) $(COLLECT_ALWAYS) BUILD=$(BUILD)/collecting BORROW_FROM=$(BUILD) test-unit

# Those builds compile only the sources that name the macro or the one header that does.
ifdef BORROW_FROM
COLLECTING := $(shell grep -rl -e LIOFS_COLLECT_ALWAYS -e heap_parts.h src)
BORROWED := $(filter-out $(COLLECTING),$(CLI_SOURCES) $(LIBRARY_SOURCES))
$(BORROWED:%.c=$(BUILD)/%.o): $(BUILD)/%.o: $(BORROW_FROM)/%.o
	@mkdir -p $(@D) && cp $< $@
endif

test-install: dist
	$(call say,TEST,tests/install/install.sh) tests/install/install.sh $(BUILD)/$(RELEASE).tar.gz

platform-deps:
	@tests/install-packages.sh busybox clang lld llvm gcc-multilib qemu-user gcc-mingw-w64-x86-64-win32 wine wine64

test-platforms: test-bare test-32 test-windows

test-bare: platform-deps
	$(call say,TEST,tests/platforms/bare.sh) tests/platforms/bare.sh $(BUILD)/bare

test-32: platform-deps
	@$(MAKE) BUILD=$(BUILD)/32 CC=gcc CFLAGS='-m32 -O0 -Werror' DESTDIR= PREFIX=$(BUILD)/32/installed install
	$(call say,TEST,tests/platforms/32-bit.sh) tests/platforms/32-bit.sh $(BUILD)/32/installed/bin/liofs $(GOLDEN_PROGRAMS)

test-windows: platform-deps
	@$(MAKE) BUILD=$(BUILD)/windows CC=x86_64-w64-mingw32-gcc CFLAGS='-O0 -Werror'
	$(call say,TEST,tests/platforms/windows.sh) tests/platforms/windows.sh $(BUILD)/windows/liofs.exe $(GOLDEN_PROGRAMS)

# --- The web pages, and the linters ---

NODE_MODULES := $(abspath $(BUILD))/node/node_modules
C_FILES := $(shell find include src tests examples -name '*.[ch]' -o -name '*.cpp')

$(NODE_MODULES): tests/browser/package.json tests/browser/package-lock.json
	@mkdir -p $(@D)
	$(call say,NPM,$<) cp $^ $(@D) && cd $(@D) && npm ci --no-audit --no-fund && touch $@

test-browser: $(LIOFS) playground $(NODE_MODULES)
	$(call say,TEST,tests/browser) BUILD=$(BUILD) NODE_PATH=$(NODE_MODULES) node --test $(wildcard tests/browser/*.test.js)

# One target a file, so that `make -j` spreads them and `make lint-src/eval/heap.c` checks one.
C_LINTS := $(patsubst %,lint-%,$(filter %.c,$(C_FILES)))
.PHONY: lint lint-layout lint-shell lint-web $(C_LINTS)

lint: lint-layout lint-shell lint-web $(C_LINTS)

lint-layout:
	$(call say,LINT,formatting) clang-format --dry-run -Werror $(C_FILES)
	$(call say,LINT,layers) tests/layers.sh

lint-shell:
	$(call say,LINT,scripts) shellcheck -x $(wildcard .ci/run) $$(find src tests -name '*.sh' -o -name '*.bash')

lint-web: $(NODE_MODULES)
	$(call say,LINT,JavaScript) NODE_PATH=$< $</.bin/eslint -c tests/browser/eslint.config.js src/web tests/browser
	$(call say,LINT,'JSDoc types') $</.bin/tsc --checkJs --allowJs --noEmit --strict --target es2022 --lib es2022,dom,dom.iterable src/web/*.js

$(C_LINTS): lint-%:
	$(call say,LINT,$*) for compiler in $(if $(filter src/%,$*),gcc clang); do \
		$$compiler $(STANDARD) -Werror $(INCLUDES) -fsyntax-only $* || exit 1; done; \
		clang-tidy --quiet $* -- -std=c11 $(INCLUDES) -Itests $(CRITERION_CFLAGS) 2>/dev/null

bench: $(LIOFS)
	@tests/install-packages.sh ghc lua5.4 time
	$(call say,RUN,tests/bench/bench.sh) CC=$(call quote,$(CC)) tests/bench/bench.sh $(LIOFS) $(SECTIONS)

# --- libFuzzer. FUZZ_OPTIONS says how long each target runs. ---

FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_OPTIONS ?= -max_total_time=600
SEEDS_lio := examples tests/golden tests/fuzz/seeds/haskell
SEEDS_run := examples tests/golden tests/fuzz/seeds/haskell
SEEDS_imp := examples/imp
SEEDS_edits := tests/fuzz/seeds/edits
SEEDS_labels := tests/fuzz/seeds/labels
SEEDS_lattices := tests/fuzz/seeds/lattices

fuzz:
	@$(MAKE) $(SANITIZED) BUILD=$(BUILD)/fuzz CPPFLAGS=-fsanitize=fuzzer-no-link fuzz-targets

test-fuzz: sanitized
	@$(MAKE) $(SANITIZED) FUZZ_OPTIONS='-seed=1 -runs=3000' fuzz-targets

fuzz-targets: $(FUZZ_TARGETS:%=fuzz-%)

.PRECIOUS: $(BUILD)/fuzzer-%
$(BUILD)/fuzzer-%: tests/fuzz/%.c tests/fuzz/target.h $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(call say,LINK,$@) $(CC) $(STANDARD) $(INCLUDES) -Itests $(CFLAGS) -fsanitize=fuzzer -o $@ $(filter-out %.h,$^)

fuzz-%: $(BUILD)/fuzzer-%
	@mkdir -p $(BUILD)/corpus-$*
	$(call say,FUZZ,$*) $< $(FUZZ_OPTIONS) -max_len=2000 -timeout=20 -dict=tests/fuzz/words.dict -artifact_prefix=$(BUILD)/$*- \
		$(BUILD)/corpus-$* $(SEEDS_$*) 2> $(BUILD)/$*.log || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

.PHONY: cross-check
cross-check: $(BUILD)/run-tests
	$(call say,TEST,tests/property/searches_test.c) LIOFS_WHOLE_CHECK=1 $< --filter 'searches/*'

mutants: $(LIOFS)
	$(call say,TEST,tests/bench/mutants.sh) tests/bench/mutants.sh $(LIOFS) $(MUTANT_TESTS)
