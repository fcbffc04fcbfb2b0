// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include "base/process.h"
#include "board/presence.h"
#include "reapply.h"

#define CHECK_MS 1000
/* A display that is starting may answer, and yet refuse its settings for a while. */
#define TRIES 4
#define RETRY_MS 5000
/*
 * A value that the board refuses or cannot report is written at every return. So after this many
 * returns with writes, there is only one in each REST_MS.
 */
#define BURST 5
#define REST_MS 120000

/*
 * The claim is a lock on the board's file "raw". Only root can open that, and it goes with the
 * board, so a claim is never stale.
 */
static int open_claim(const struct board *board)
{
	char *path __autofree = xasprintf("%s/raw", board->dir);

	return open(path, O_RDWR | O_CLOEXEC);
}

void reapply_stop(const struct board *board)
{
	struct flock lock = { .l_type = F_WRLCK };
	const int fd = open_claim(board);

	if (fd < 0)
		return;
	if (!fcntl(fd, F_GETLK, &lock) && lock.l_type != F_UNLCK && lock.l_pid > 0)
		kill(lock.l_pid, SIGTERM);
	close(fd);
}

void reapply_claim(const struct board *board)
{
	const struct flock lock = { .l_type = F_WRLCK };
	const int fd = open_claim(board);

	while (fd >= 0 && fcntl(fd, F_SETLK, &lock) && (errno == EAGAIN || errno == EACCES) &&
	       !process_is_interrupted()) {
		reapply_stop(board);
		poll(NULL, 0, CHECK_MS);
	}
}

/* A read makes poll() wait for the next change. Returns false if the board is gone. */
static bool take_change(const struct reapply *reapply)
{
	char status[16];

	return pread(reapply->status, status, sizeof(status), 0) >= 0;
}

void reapply_begin(struct reapply *reapply, const struct board *board)
{
	char *path __autofree = xasprintf("%s/status", board->dir);

	*reapply = (struct reapply){ .board = board, .status = open(path, O_RDONLY | O_CLOEXEC) };
	take_change(reapply);
}

/* Any change of the status counts, since the board may be back before this process looks. */
bool reapply_wait(struct reapply *reapply)
{
	for (;;) {
		struct pollfd change = { .fd = reapply->status, .events = POLLPRI };

		if (poll(&change, 1, CHECK_MS) > 0) {
			if (!take_change(reapply))
				return false;
			reapply->tries = TRIES;
			reapply->is_counted = false;
			reapply->next_try = reapply->rested_at - (BURST - 1) * REST_MS;
		}
		if (process_is_interrupted() || reapply->status < 0)
			return false;

		board_ask_unless_polled(reapply->board);
		if (reapply->tries && now_ms() >= reapply->next_try &&
		    board_is_online(reapply->board) && !board_in_standby(reapply->board))
			return true;
	}
}

void reapply_note(struct reapply *reapply, bool has_written, bool has_failed)
{
	const long long now = now_ms();

	if (has_written && !reapply->is_counted) {
		reapply->rested_at = max(reapply->rested_at, now) + REST_MS;
		reapply->is_counted = true;
	}
	reapply->tries = has_failed ? reapply->tries - 1 : 0;
	reapply->next_try = now + RETRY_MS;
}

void reapply_end(struct reapply *reapply)
{
	close(reapply->status);
}
