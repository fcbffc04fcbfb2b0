// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "cli.h"
#include "json.h"
#include "message.h"

int main(int argc, char **argv)
{
	int status = cli_run(argc, argv);

	progress_clear();
	/* A saved file that a full disk has cut short must not pass for a whole one. */
	errno = EIO;
	if (fflush(stdout) || ferror(stdout)) {
		json_mode = false;
		return fail("cannot write the output: %s", strerror(errno));
	}
	return status;
}
