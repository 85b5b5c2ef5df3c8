/* Times libcrypto on the Names laid end to end in a file: libcrypto FILE FLAGS, or -1 for oneline.
   Prints the nanoseconds for one name in the better of two rounds. */

#include <openssl/x509.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static unsigned char names[1 << 20];

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec * 1e9 + t.tv_nsec;
}

int main(int argc, char **argv) {
  FILE *file = argc == 3 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  const unsigned char *end = names + fread(names, 1, sizeof names, file);
  long flags = atol(argv[2]);
  BIO *out = BIO_new(BIO_s_mem());
  char line[4096];
  double best = 1e18;
  for (int round = 0; round < 2; round++) {
    double start = now(), count = 0;
    while (now() - start < 15e6) {
      for (const unsigned char *at = names; at < end; count++) {
        X509_NAME *name = d2i_X509_NAME(NULL, &at, end - at);
        if (!name) return 1;
        if (flags < 0) X509_NAME_oneline(name, line, sizeof line);
        else X509_NAME_print_ex(out, name, 0, flags);
        (void)BIO_reset(out);
        X509_NAME_free(name);
      }
    }
    double each = (now() - start) / count;
    if (each < best) best = each;
  }
  printf("%f\n", best);
  return 0;
}
