// The installed headers are C++ too.
#include <liofs/cli.h>
#include <liofs/course.h>
#include <liofs/tools.h>

#include <cstring>

int main()
{
    const char program[] = "main = return (6 * 7)";
    liofs_interpreter *lio = liofs_new(nullptr);
    bool right = liofs_load(lio, "answer.lio", program, sizeof program - 1) == LIOFS_OK &&
                 liofs_run(lio) == LIOFS_DONE &&
                 std::strcmp(liofs_get_result(lio).value, "42") == 0;
    liofs_free(lio);
    return right ? 0 : 1;
}
