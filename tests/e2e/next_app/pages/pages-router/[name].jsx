import { NavigationProbe } from "../../components/navigation_probe.jsx";

export function getServerSideProps({ params }) {
  return { props: { name: params.name } };
}

export default function Page({ name }) {
  return <NavigationProbe section="pages-router" name={name} />;
}
