// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "commands/commands.h"

/*
 * A closed standard descriptor would go to the next file that is opened, and so would our output.
 * The stand-ins for input and output fail as closed ones do. That for errors drops the messages,
 * so that the programs that we start do not fail on them.
 */
static bool fill_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) >= 0)
			continue;
		if ((fd == STDERR_FILENO ? open("/dev/null", O_WRONLY) : open("/", O_PATH)) != fd)
			return false;
	}
	return true;
}

int main(int argc, char **argv)
{
	int status;

	if (!fill_standard_descriptors())
		return fail("cannot replace a closed standard descriptor: %s", strerror(errno));

	status = cli_run(commands, argc, argv);
	progress_clear();
	/* A saved file that a full disk has cut short must not pass for a whole one. */
	errno = EIO;
	if (fflush(stdout) || ferror(stdout)) {
		json_mode = false;
		return fail("cannot write the output: %s", strerror(errno));
	}
	return status;
}
