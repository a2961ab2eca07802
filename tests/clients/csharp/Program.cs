using System.Runtime.CompilerServices;
using Microsoft.Kiota.Abstractions;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;
using Sukp.Client;
using Sukp.Client.Models;

// Arguments: the service's address, and the path of docs/cache.csv.
// It is also compiled with the last release's client, so what is newer is left out of that build.
using var adapter = new DefaultRequestAdapter(new AnonymousAuthenticationProvider()) { BaseUrl = args[0] };
var api = new SukpClient(adapter).V1;

var form = new MultipartBody();
form.AddOrReplacePart("file", "text/csv", await File.ReadAllBytesAsync(args[1]), "cache.csv");
var instance = await api.Instances.Upload.PostAsync(form, request =>
    (request.QueryParameters.Capacity, request.QueryParameters.DecimalSeparator) = ("24", DecimalSeparator.Point)
);
Check(instance is { Name: "cache", ItemCount: 6, Capacity: 24m, BestKnown: null });

var run = await api.Runs.PostAsync(
    new RunRequest
    {
        InstanceId = instance!.Id,
        Stop = new StopRules { TimeLimitSeconds = 5 },
    }
);
while (run!.Status is RunStatus.Queued or RunStatus.Running)
    run = await api.Runs[run.Id].GetAsync(request => request.QueryParameters.Wait = 10);
Check(run is { Status: RunStatus.Succeeded, StopReason: StopReason.Optimal, Error: null });
Check(run.Result is { Profit: 120m, Optimal: true });
Check(await api.Runs[run.Id].Solution.GetAsync() is { Items: ["login", "search", "product page"], Weight: 24m });
Check(
    await api.Runs.GetAsync(request => request.QueryParameters.Status = RunStatus.Failed)
        is { Items: [], NextCursor: null }
);

Problem? refusal = null;
try
{
    await api.Runs.PostAsync(
        new RunRequest
        {
            InstanceId = instance.Id,
            Algorithm = "mlcsbo",
            Parameters = new SearchParameters { Nests = 0 },
        }
    );
}
catch (Problem problem)
{
    refusal = problem;
}

Check(refusal is { Status: 400 } && refusal.Errors!.AdditionalData.ContainsKey("parameters.nests"));

var newer = new RunRequest
{
    InstanceId = instance.Id,
    Algorithm = "mlcsbo-elements",
    Stop = new StopRules { MaxIterations = 1 },
};
Check(await api.Runs.PostAsync(newer, request => request.QueryParameters.Wait = 60) is { Result.Profit: 120m });
var lightest = new RunRequest
{
    InstanceId = instance.Id,
    Objective = Objective.LeastWeight,
    MinProfit = 40,
    OwnedElements = ["sessions"],
};
Check(
    await api.Runs.PostAsync(lightest, request => request.QueryParameters.Wait = 60) is { Result.WeightLowerBound: 6m }
);
var curve = await api.Curves.PostAsync(new CurveRequest { InstanceId = instance.Id, Capacities = [0, 24] }, request =>
    request.QueryParameters.Wait = 60
);
Check(curve is { Points: [{ Profit: 0m }, { Profit: 120m, Optimal: true }] });

var impossible = new RunRequest
{
    InstanceId = instance.Id,
    RequiredItems = ["login", "search"],
    RequiredElements = ["sessions"],
    Rules = [new Rule { Items = ["login", "search"], AtMost = 1 }],
};
var infeasible = await api.Runs.PostAsync(impossible, request => request.QueryParameters.Wait = 60);
Check(infeasible is { Status: RunStatus.Succeeded, Outcome: Outcome.Infeasible, Result: null, Rules: [{ AtMost: 1 }] });
Check(infeasible!.Conflict!.Exists(condition => condition is { Kind: ConditionKind.Rule, Rule.AtMost: 1 }));
var everything = new RunRequest
{
    InstanceId = instance.Id,
    ServeAll = true,
    Capacity = 47,
};
Check(
    await api.Runs.PostAsync(everything, request => request.QueryParameters.Wait = 60)
        is { Outcome: Outcome.Optimal, Result.Profit: 220m }
);
var workbook = await api.Runs[run.Id]
    .Solution.File.GetAsync(request => request.QueryParameters.Format = SolutionFormat.Xlsx);
Check(new System.IO.Compression.ZipArchive(workbook!).GetEntry("xl/workbook.xml") is not null);
var program = await api.Instances[instance.Id]
    .Content.File.GetAsync(request => request.QueryParameters.Format = InstanceFormat.Lp);
Check((await new StreamReader(program!).ReadToEndAsync()).Contains("Maximize"));

var explanation = await api.Explanations.PostAsync(
    new ExplanationRequest { RunId = run.Id, Items = ["checkout"] },
    request => request.QueryParameters.Wait = 60
);
Check(explanation is { Entries: [{ Item: "checkout", Chosen: false, Loss: 5m, Outcome: Outcome.Optimal }] });
Check(
    await api.Explanations.GetAsync(request => request.QueryParameters.RunId = run.Id) is { Items: [{ Entries: null }] }
);
var shortlist = await api.Shortlists.PostAsync(new ShortlistRequest { RunId = run.Id, Count = 2 }, request =>
    request.QueryParameters.Wait = 60
);
Check(shortlist is { Answers: [{ Profit: 120m }, { Profit: 115m, ElementsIn: ["orders"] }], EndedEarly: null });
var replan = new RunRequest
{
    InstanceId = instance.Id,
    FromRunId = run.Id,
    MaxNewWeight = 9,
    Capacity = 33,
};
var replanned = await api.Runs.PostAsync(replan, request => request.QueryParameters.Wait = 60);
Check(await api.Runs[replanned!.Id].Solution.GetAsync() is { Changes: { ElementsIn: ["orders"], NewWeight: 9m } });

#if !LAST_RELEASE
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
    Rules =
    [
        new Rule
        {
            Items = ["login"],
            Measure = Measure.Profit,
            AtLeastPercent = 12.5m,
        },
    ],
};
var roadmap = await api.Runs.PostAsync(quarters, request => request.QueryParameters.Wait = 60);
Check(await api.Runs[roadmap!.Id].Solution.GetAsync() is { Periods: [{ Items: [] }, { Id: "Q2", Profit: 60m }] });
#endif

// Every run can be read, also the one that has no answer.
var all = (await api.Runs.GetAsync())!.Items!;
Check(all.Exists(listed => listed.Algorithm == "mlcsbo-elements"));
foreach (var listed in all)
    Check(
        await api.Runs[listed.Id].GetAsync()
            is { Status: RunStatus.Succeeded, StopReason: not null, Result: null or { Items: not null } }
    );
Console.WriteLine("The C# client works.");

static void Check(bool holds, [CallerArgumentExpression(nameof(holds))] string? claim = null)
{
    if (!holds)
        throw new InvalidOperationException($"This does not hold: {claim}");
}
