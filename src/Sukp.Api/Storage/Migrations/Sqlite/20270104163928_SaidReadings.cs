namespace Sukp.Api.Storage.Migrations.Sqlite;

internal sealed partial class SaidReadings : SaidReadingsMigration;
