using System.IO.Compression;
using Sukp.Client;

// Arguments: the service's address, and the path of docs/cache.csv.
using var http = new HttpClient();
var api = new SukpClient(http) { BaseUrl = args[0] };

var instance = await api.UploadInstanceAsync(
    capacity: "24",
    file: new FileParameter(File.OpenRead(args[1]), "cache.csv")
);
var run = await api.SubmitRunAsync(new RunRequest { InstanceId = instance.Id }, wait: 60);

using var workbook = await api.DownloadRunSolutionAsync(run.Id, SolutionFormat.Xlsx);
using var program = await api.DownloadInstanceContentAsync(instance.Id, InstanceFormat.Lp);
if (
    run.Result.Profit != 120
    || new ZipArchive(workbook.Stream).GetEntry("xl/workbook.xml") is null
    || !(await new StreamReader(program.Stream).ReadToEndAsync()).Contains("Maximize")
)
    throw new InvalidOperationException("The answer or a download is wrong.");

var quarters = new RunRequest
{
    InstanceId = instance.Id,
    Periods =
    [
        new Period { Id = "Q1", Capacity = 0 },
        new Period
        {
            Id = "Q2",
            Capacity = 24,
            Factor = 0.5m,
        },
    ],
};
var roadmap = await api.GetRunSolutionAsync((await api.SubmitRunAsync(quarters, wait: 60)).Id);
if (roadmap.Profit != 60 || roadmap.ItemPeriods["login"] != "Q2")
    throw new InvalidOperationException("The roadmap is wrong.");
Console.WriteLine("NSwag's C# client works.");
