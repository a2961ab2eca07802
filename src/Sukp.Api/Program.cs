using Sukp.Api.Hosting;

return await Service.RunAsync(args);
