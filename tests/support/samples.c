#include "support/samples.h"

#include "leaks/fuzz/header.h"
#include "syntax/printer.h"

const char *printed_form(const Program *program)
{
    Buffer text = buffer_new(program->memory);
    print_header(&text, header_of(program));
    print_declarations(&text, program->declarations);
    const char *source = formatted("%s", buffer_text(&text));
    buffer_free(&text);
    return source;
}

void for_each_program(size_t count, bool embeddable, void (*check_sample)(Sample))
{
    static const char *const LATTICES[] = {"L < H", "L < A < H, L < B < H", "powerset", "dc"};
    Memory memory = {.limit = SIZE_MAX / 2};
    Diagnostics diagnostics = {.memory = &memory};
    Catalog none = {0};
    for (size_t i = 0; i < COUNT_OF(LATTICES); i++) {
        Program program;
        Generator generator;
        cr_assert(program_start(&program, &memory, &diagnostics, &none) &&
                  program_open_lattice(&program, LATTICES[i], (Span){0}) &&
                  generator_start(&generator, &program));
        for (size_t seed = 0; seed < SCALED(count); seed++) {
            Dialect dialect = {.concurrent = !embeddable && seed % 2,
                               .auto_upgrade = !embeddable && seed / 2 % 2,
                               .embeddable = embeddable,
                               .data = seed / 4 % 2,
                               .with = !embeddable && seed % 3 ? 1 + seed / 8 % LIOFS_WITH_ALL : 0};
            cr_assert(
                generate_program(&generator, &program, dialect, seed * COUNT_OF(LATTICES) + i));
            diagnostics_truncate(&diagnostics, 0);
            check_sample((Sample){&program, printed_form(&program), dialect});
        }
        generator_free(&generator);
        program_free(&program);
    }
    diagnostics_free(&diagnostics);
    cr_expect_eq(memory.used, 0);
}
