using Sweep.Coordinator.Commands;

StartupProfile.IsEnabled = true;
return await SweepCommand.RunAsync(args);
