TwoRegions.Service.Create(args).Run();
