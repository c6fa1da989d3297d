/* Random changes to the structure of secrets: lengths, constructors, elements and characters. */
#ifndef LIOFS_LEAKS_NI_VARY_H
#define LIOFS_LEAKS_NI_VARY_H

#include "leaks/ni/secrets.h"
#include "leaks/ni/values.h"

/* Replaces one part of the secrets, which may be a whole one. */
void vary_secrets(Secrets *secrets, const Material *material, Random *random);

#endif
