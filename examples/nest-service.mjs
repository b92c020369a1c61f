// A stock Nest microservice: reports that a vessel has arrived, and prints each plan change until Ctrl-C.
//   node examples/nest-service.mjs TERMINAL CALL [NATS_URL]
import 'reflect-metadata';
import { randomUUID } from 'node:crypto';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ClientProxyFactory, EventPattern, Transport } from '@nestjs/microservices';
import { lastValueFrom } from 'rxjs';

const [terminal, call, server = 'nats://127.0.0.1:4222'] = process.argv.slice(2);
if (!call) throw new Error('usage: node examples/nest-service.mjs TERMINAL CALL [NATS_URL]');
const transport = { transport: Transport.NATS, options: { servers: [server] } };

class PlanListener {
  // Nest hands a handler the `data` of the CloudEvent.
  onPlanChanged({ version, changes }) {
    for (const { reason } of changes) console.log(`version ${version}: ${reason}`);
  }
}
class BillingModule {}

// In TypeScript these three are decorators. They are called by hand so that the file runs without a compiler.
const handler = Object.getOwnPropertyDescriptor(PlanListener.prototype, 'onPlanChanged');
EventPattern(`fairlead.out.${terminal}.plan.changed`)(
  PlanListener.prototype,
  'onPlanChanged',
  handler,
);
Controller()(PlanListener);
Module({ controllers: [PlanListener] })(BillingModule);

const service = await NestFactory.createMicroservice(BillingModule, {
  ...transport,
  logger: ['error'],
});
await service.listen();

const event = {
  source: 'pilots',
  id: randomUUID(),
  type: 'vessel.arrived',
  data: { call, at: new Date().toISOString() },
};
await lastValueFrom(ClientProxyFactory.create(transport).emit(`fairlead.in.${terminal}`, event));
