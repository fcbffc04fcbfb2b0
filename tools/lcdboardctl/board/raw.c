// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "raw.h"

int raw_exchange(const struct board *board, const struct bytes *request, bool is_query,
		 struct bytes *reply)
{
	char *path __autofree = xasprintf("%s/raw", board->dir);
	char *hex __autofree = bytes_format(request);
	char *line __autofree = xasprintf("%s%s", is_query ? "query " : "", hex);
	char *answer __autofree = NULL;
	const int lock = open(path, O_RDONLY | O_CLOEXEC);
	int err;

	reply->len = 0;
	if (lock < 0)
		return -errno;
	/* The file holds one reply, so nobody else may write before it has been read. */
	err = flock(lock, LOCK_EX) ? -errno : file_write_text(board->dir, "raw", line);
	if (!err)
		err = file_read_text(board->dir, "raw", &answer);
	close(lock);
	if (err)
		return err;
	return bytes_parse(reply, answer) ? 0 : -EIO;
}

char *raw_explain(const struct board *board, int err)
{
	if (err == -EACCES || err == -EPERM)
		return xstrdup("permission denied; only root may, so use sudo");
	if (err == -ETIMEDOUT)
		return xasprintf("no answer from %s on %s", board->name, board->port);
	if (!file_exists(board->dir, "model"))
		return xasprintf("%s is gone; its port was detached or unplugged", board->name);
	if (err == -ENOENT)
		return xstrdup("the module that is loaded cannot send raw bytes; reboot to load the new one");
	return xstrdup(strerror(-err));
}
