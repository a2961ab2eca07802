namespace Sukp.Api.Storage.Migrations.Postgres;

internal sealed partial class OneShape : OneShapeMigration;
