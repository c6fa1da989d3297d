#include <liofs/cli.h>

int main(int argc, char **argv)
{
    return liofs_main(argc, argv, NULL, 0);
}
