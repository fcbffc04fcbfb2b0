// SPDX-License-Identifier: GPL-2.0
/* Memory that a test shares with its children. */
#include <err.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "lcdtest.h"

void *shared_alloc(size_t size)
{
	void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		err(EXIT_FAILURE, "mmap");
	return memory;
}

void shared_free(void *memory, size_t size)
{
	munmap(memory, size);
}
