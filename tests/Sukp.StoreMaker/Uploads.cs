using System.Text;
using Sukp.Testing;

namespace Sukp.StoreMaker;

/// <summary>Since format 3: how tables were read, with their warnings and what was unused.</summary>
internal static class Uploads
{
    private const string TableWithTotal = """
        element,weight,requires
        users,6,
        orders,4,users
        logs,7,
        Total,17,

        item,profit,needs,anyOf
        billing,5,orders,
        login,4,,users; orders
        audit,8,logs,
        """;

    // "Risk" draws a warning, and "Notes" is unused.
    private const string Stories = """
        Key,Title,Value,Effort,Team,Depends on,Conflicts with,Must have,Risk,Notes
        K1,Timetable,3,5,Web,,,yes,2,From the spring workshop
        K2,Seat map,8,2,Web,K1,,,7,Sketches are in the wiki
        K3,Delay feed,6,4,Data,,K4,,1,Talked over with the depot
        K4,Live map,7,3,Data,K1,,,9,Popular in the survey

        Team,Capacity
        Web,7
        Data,4
        """;

    private const string Correction = """
        { "tables": [ { "columns": [ { "header": "Risk", "role": "profit" },
                                     { "header": "Value", "role": "ignore" } ] } ] }
        """;

    private const string Coverage = """
        item,profit,smoke,journey,admin
        weight,,2,9,4
        login,1,x,x,
        pay,3,,x,
        users,2,,,x
        """;

    public static async Task PlayAsync(Team team)
    {
        await SolveAsync(team, TableWithTotal, "capacity=10");
        await SolveAsync(team, Coverage, "capacity=7&needs=any");
        await SolveAsync(team, Stories, $"name=Corrected&reading={Uri.EscapeDataString(Correction)}");

        // Studies repeat the warnings too.
        Reply run = await SolveAsync(team, Stories, "name=Proposed");
        await team.StudyAsync("explanations", new { runId = run.Id }, """{ "items": ["K3"] }""");
        (await team.Api.SendAsync("PATCH", $"/v1/instances/{run["instanceId"]}", new { name = "Renamed" })).Expect(200);
    }

    private static async Task<Reply> SolveAsync(Team team, string table, string options)
    {
        Reply stored = await team.Api.PostAsync($"/v1/instances/upload?{options}", Encoding.UTF8.GetBytes(table));
        team.ShowInstance(stored.Expect(201).Id);
        return await team.RunAsync(new { instanceId = stored.Id });
    }
}
