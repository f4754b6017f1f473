// SPDX-License-Identifier: MIT
/* The least that a program can do on an interface: it answers each frame 100 with a frame 101. */
#include <linux/can.h>
#include <net/if.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct sockaddr_can address = { .can_family = AF_CAN };
	int fd = socket(PF_CAN, SOCK_RAW, CAN_RAW);
	struct can_frame frame;

	address.can_ifindex = argc == 2 ? (int)if_nametoindex(argv[1]) : 0;
	if (!address.can_ifindex || bind(fd, (struct sockaddr *)&address, sizeof(address)) < 0) {
		fputs("tally-can-echo needs the name of a CAN interface\n", stderr);
		return 1;
	}
	puts("ready");
	fflush(stdout);
	while (read(fd, &frame, sizeof(frame)) > 0)
		if (frame.can_id++ == 0x100 && write(fd, &frame, sizeof(frame)) < 0)
			break;
	perror("tally-can-echo");
	return 1;
}
