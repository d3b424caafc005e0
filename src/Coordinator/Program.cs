using Sweep.Coordinator.Commands;

return await SweepCommand.RunAsync(args);
