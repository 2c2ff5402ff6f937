export default { basePath: "/base" };
