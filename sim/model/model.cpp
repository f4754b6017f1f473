// SPDX-License-Identifier: MIT
#include "model.h"

#include <vector>

#include "Vtop.h"

struct model {
	VerilatedContext context;
	Vtop top{ &context };
	std::vector<model_port> ports;
};

struct model *model_new(void)
{
	auto *model = new struct model;

	// ports.inc lists the ports that Verilator declared in Vtop.h.
#define PORT(name, msb) model->ports.push_back({ #name, &model->top.name, (msb) + 1 });
#include "ports.inc"
	model->ports.push_back({});
	return model;
}

void model_free(struct model *model)
{
	// Verilator's destructors use the thread's context, which is the latest model's.
	Verilated::threadContextp(&model->context);
	model->top.final();
	delete model;
}

const struct model_port *model_ports(const struct model *model)
{
	return model->ports.data();
}

void model_run(struct model *model, uint64_t cycles)
{
	for (; cycles > 0; cycles--) {
		model->top.clk_i = 0;
		model->top.eval();
		model->top.clk_i = 1;
		model->top.eval();
	}
}
