// SPDX-License-Identifier: MIT
#include "bench/carriage.h"

static void note_abuse(struct carriage *carriage, int direction)
{
	struct abuse *abuse = &carriage->abuse;

	if (direction == 0) {
		carriage->unpowered_ticks++;
		return;
	}
	if (direction > 0 ? at_forward_switch(carriage) : at_backward_switch(carriage))
		abuse->into_switch++;
	if (direction == -carriage->last_direction &&
	    carriage->unpowered_ticks < abuse->reversal_gap)
		abuse->reversal_gap = carriage->unpowered_ticks;
	carriage->last_direction = direction;
	carriage->unpowered_ticks = 0;
}

static double approach(double speed, double wanted, double change)
{
	if (speed < wanted)
		return speed + change < wanted ? speed + change : wanted;
	return speed - change > wanted ? speed - change : wanted;
}

static int travel(struct carriage *carriage, double distance)
{
	int counts;

	carriage->fraction += distance;
	counts = (carriage->fraction > 0.5) - (carriage->fraction < -0.5);
	carriage->fraction -= counts;
	carriage->position += counts;
	return counts;
}

void carriage_tick(struct carriage *carriage, struct contactors contactors)
{
	int wiring = carriage->is_wired_backwards ? -1 : 1;
	int direction = wiring * (contactors.forward - contactors.backward);
	double wanted = direction * (contactors.fast ? carriage->fast : carriage->slow);
	bool is_pulling = direction * (wanted - carriage->speed) > 0;

	carriage->abuse.both_on += contactors.forward && contactors.backward;
	note_abuse(carriage, direction);

	if (carriage->is_jammed) {
		carriage->speed = 0;
	} else if (carriage->push_left) {
		carriage->push_left -= travel(carriage, carriage->push_left > 0 ? carriage->slow
										: -carriage->slow);
	} else {
		carriage->speed = approach(carriage->speed, wanted,
					   is_pulling ? carriage->ramp : carriage->coast);
		travel(carriage, carriage->speed);
	}
}
