# `make` builds build/liofs; `make deps test` runs the tests. docs/development.md has the rest.

VERSION := $(shell sed -n 's/^.define LIOFS_VERSION "\(.*\)"/\1/p' include/liofs/liofs.h)

CFLAGS ?= -O2
OBJCOPY ?= objcopy
BUILD ?= build

STANDARD := -std=c11 -pedantic -Wall -Wextra
INCLUDES := -Iinclude -Isrc -I$(BUILD)/generated
COMPILE = $(CC) $(STANDARD) $(INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP

CLI_SOURCES := $(filter-out src/cli/main.c,$(wildcard src/cli/*.c))
LIBRARY_SOURCES := $(filter-out src/cli/% src/web/%,$(wildcard src/*/*.c src/*/*/*.c))
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
LIBRARY_OBJECTS := $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o)

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(BUILD)/liofs

$(BUILD)/liofs: $(BUILD)/src/cli/main.o $(CLI_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c -o $@ $<

include tests/tests.mk

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
