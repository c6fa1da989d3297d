# Tests. They run from the top of the tree.

TEST_SOURCES := $(wildcard tests/support/*.c tests/unit/*.c tests/property/*.c tests/conformance/*.c)
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)
GOLDEN_PROGRAMS := $(wildcard $(foreach folder,examples examples/* tests/golden/*,$(folder)/*.lio $(folder)/*.imp))
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: deps test test-unit test-golden test-cli test-limits test-sanitized test-collecting test-install
.PHONY: test-browser test-docs lint update-golden mutants bench fuzz fuzz-targets

deps:
	@tests/install-packages.sh libcriterion-dev pkg-config

$(TEST_OBJECTS): INCLUDES += -Itests

# The wraps let tests/unit/memory_test.c make any allocation fail.
$(BUILD)/run-tests: $(TEST_OBJECTS) $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--wrap=realloc,--wrap=calloc -o $@ $^ -lcriterion

test: test-golden test-cli test-limits test-docs test-unit

# Criterion passes a test that leaks unless the sanitizer aborts, and has no overall time limit.
test-unit: $(BUILD)/run-tests
	ASAN_OPTIONS=abort_on_error=1 timeout 600 $(BUILD)/run-tests

test-golden: $(BUILD)/liofs
	@$(BUILD)/liofs test $(GOLDEN_PROGRAMS) > $(BUILD)/golden.log; status=$$?; grep -v '^ok ' $(BUILD)/golden.log; exit $$status
	tests/cli/sessions.sh $(BUILD)/liofs

test-cli: $(BUILD)/liofs
	tests/cli/commands.sh $(BUILD)/liofs

test-limits: $(BUILD)/liofs
	tests/cli/limits.sh $(BUILD)/liofs

test-docs: $(BUILD)/liofs libraries
	@$(MAKE) -s install DESTDIR= PREFIX=$(abspath $(BUILD))/installed
	tests/docs.sh $(BUILD)/installed $(DOCS_OPTIONS)

test-sanitized:
	$(MAKE) BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE)' test-golden test-cli test-unit

test-collecting:
	$(MAKE) BUILD=$(BUILD)/collecting CFLAGS='$(SANITIZE) -DLIOFS_COLLECT_ALWAYS' test-golden test-unit

test-install: dist
	tests/install/install.sh $(BUILD)/liofs-$(VERSION).tar.gz

# --- The web pages, and the linters ---

NODE_MODULES := $(abspath $(BUILD))/node/node_modules
C_FILES := $(shell find include src tests examples -name '*.[ch]' -o -name '*.cpp')

$(NODE_MODULES): tests/browser/package.json tests/browser/package-lock.json
	@mkdir -p $(@D)
	cp $^ $(@D)
	cd $(@D) && npm ci --no-audit --no-fund && touch $@

test-browser: $(BUILD)/liofs playground $(NODE_MODULES)
	BUILD=$(BUILD) NODE_PATH=$(NODE_MODULES) node --test tests/browser/pages.test.js

lint: $(NODE_MODULES)
	clang-format --dry-run -Werror $(C_FILES)
	for compiler in gcc clang; do $$compiler $(STANDARD) -Werror $(INCLUDES) -fsyntax-only $(filter src/%.c,$(C_FILES)) || exit 1; done
	tests/layers.sh
	shellcheck -x $(wildcard .ci/run) $$(find src tests -name '*.sh' -o -name '*.bash')
	NODE_PATH=$(NODE_MODULES) $(NODE_MODULES)/.bin/eslint -c tests/browser/eslint.config.js src/web tests/browser
	$(NODE_MODULES)/.bin/tsc --checkJs --allowJs --noEmit --strict --target es2022 --lib es2022,dom,dom.iterable src/web/*.js
	echo $(filter %.c,$(C_FILES)) | xargs -n 1 -P 2 sh -c 'clang-tidy --quiet "$$@" -- -std=c11 $(INCLUDES) -Itests 2>/dev/null' sh

bench: $(BUILD)/liofs
	@tests/install-packages.sh ghc time
	@tests/bench/bench.sh $(BUILD)/liofs

# --- libFuzzer. FUZZ_OPTIONS says how long each target runs. ---

FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_OPTIONS ?= -max_total_time=600
SEEDS_lio := examples tests/golden
SEEDS_run := examples tests/golden
SEEDS_imp := examples/imp
SEEDS_labels := tests/fuzz/seeds/labels
SEEDS_lattices := tests/fuzz/seeds/lattices

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' fuzz-targets

fuzz-targets: $(FUZZ_TARGETS:%=fuzz-%)

.PRECIOUS: $(BUILD)/fuzzer-%
$(BUILD)/fuzzer-%: tests/fuzz/%.c tests/fuzz/target.h $(BUILD)/src/cli/io.o $(LIBRARY_OBJECTS)
	$(CC) $(STANDARD) $(INCLUDES) -Itests $(CFLAGS) -fsanitize=fuzzer -o $@ $(filter-out %.h,$^)

fuzz-%: $(BUILD)/fuzzer-%
	@mkdir -p $(BUILD)/corpus-$*
	@$< $(FUZZ_OPTIONS) -max_len=2000 -timeout=20 -dict=tests/fuzz/words.dict -artifact_prefix=$(BUILD)/$*- \
		$(BUILD)/corpus-$* $(SEEDS_$*) 2> $(BUILD)/$*.log || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/$*.log)"

mutants: $(BUILD)/liofs
	@tests/bench/mutants.sh $(BUILD)/liofs $(MUTANT_TESTS)

update-golden: $(BUILD)/liofs
	@$(BUILD)/liofs test --update $(GOLDEN_PROGRAMS) | grep -v '^ok '
	@tests/cli/sessions.sh $(BUILD)/liofs --update
